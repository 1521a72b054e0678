package io.beamwatch.dashboard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
final class ClassArchiveTest {
    @TempDir
    private Path home;

    @Test
    void theRehearsalsCommandsSucceed() throws Exception {
        Process rehearsal = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.home=" + home,
                        "-Dbeamwatch.noBrowser=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ClassArchive.Rehearsal.class.getName())
                .directory(home.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(rehearsal.getInputStream().readAllBytes(), UTF_8);
        assertThat(rehearsal.waitFor()).as(said).isZero();
        assertThat(home.resolve("t.html")).isNotEmptyFile();
    }

    @Test
    void theLauncherGivesJavaOnlyAWholeArchiveAndNeverForARecording() throws IOException {
        Files.copy(
                Path.of("src/dist/bin/beamwatch"),
                Files.createDirectory(home.resolve("bin")).resolve("beamwatch"));
        Path java = Files.writeString(
                Files.createDirectories(home.resolve("runtime/bin")).resolve("java"), "#!/bin/sh\necho \"$@\"");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        assertThat(javaOptions("predict")).contains("cache").doesNotContain("SharedArchiveFile");

        Path archive =
                Files.writeString(Files.createDirectory(home.resolve("cache")).resolve("5.jsa"), "whole");
        assertThat(javaOptions("predict")).contains("SharedArchiveFile", "5.jsa");
        assertThat(javaOptions("run")).doesNotContain("cache");
        assertThat(javaOptions("--debug", "run")).doesNotContain("cache");

        Files.writeString(archive, "cut");
        assertThat(javaOptions("predict")).doesNotContain("SharedArchiveFile");
    }

    private String javaOptions(String... args) throws IOException {
        List<String> command = Stream.concat(Stream.of("sh", home + "/bin/beamwatch"), Stream.of(args))
                .toList();
        return new String(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }
}
