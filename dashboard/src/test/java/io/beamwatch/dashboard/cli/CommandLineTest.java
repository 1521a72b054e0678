package io.beamwatch.dashboard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The small commands, and how all of them treat a mistake. */
final class CommandLineTest {
    @TempDir
    Path folder;

    @Test
    void initWritesAFileThatChecksAndPredictsAndIsNeverOverwritten() {
        Path file = folder.resolve("my beam.yaml");
        assertThat(CommandResult.of("init", file).status()).isZero();
        assertThat(CommandResult.of("check", file).out()).contains("is sound", "fails at", "mid at x = 1350 mm");
        assertThat(CommandResult.of("predict", file, "--json").out()).contains("\"ultimate\"");
        assertThat(CommandResult.of("init", file).status()).isEqualTo(2);
    }

    @Test
    void whatInitLeavesCommentedOutWorksToo() {
        String text = CommandResult.of("init", "-")
                .out()
                .replaceAll("(?m)^( *)# (frp:|test:|wireless:|notify:|  - )", "$1$2");
        TestFile test = TestFileReader.read("init", text, Map.of("CHAT_WEBHOOK", "http://127.0.0.1:1/"));
        assertThat(test.specimen().orElseThrow().frp()).hasSize(1);
        assertThat(test.fatigue()).isPresent();
        assertThat(test.rig().sources()).hasSize(2);
        assertThat(test.recipients()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "chekc",
                "check none.yaml",
                "export none.run",
                "view none.run",
                "backup none.run copy.run",
                "export pom.xml",
                "run ../config/examples/cfrp-beam.yaml",
                "run ../config/examples/cfrp-beam.yaml --out pom.xml",
                "run ../config/examples/cfrp-beam.yaml --out target/a.run --for 5",
                "run ../config/examples/cfrp-beam.yaml --out none/a.run --port 0"
            })
    void aMistakeGivesStatusTwoAndNoStackTrace(String line) {
        CommandResult outcome = CommandResult.of((Object[]) (line.isEmpty() ? new String[0] : line.split(" ", -1)));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).isNotBlank().doesNotContain("Exception");
    }

    @Test
    void everyCommandIsInTheCompletionAndInTheManualWithItsOptions() throws Exception {
        String manual = Files.readString(Path.of("../docs/commands.md"));
        Path script = Files.writeString(
                folder.resolve("completion"), CommandResult.of("completion").out());
        Process bash = new ProcessBuilder(
                        "bash",
                        "-c",
                        "source \"$0\"; COMP_LINE='beamwatch '; COMP_WORDS=(beamwatch ''); COMP_CWORD=1; _complete_beamwatch; echo ${COMPREPLY[*]}",
                        script.toString())
                .start();
        assertThat(bash.inputReader(UTF_8).readLine().split(" ", -1))
                .contains("run", "predict", "report")
                .allSatisfy(command -> {
                    assertThat(manual).contains("| `" + command);
                    Pattern.compile("--(?!version)[a-z][a-z-]+")
                            .matcher(CommandResult.of(command, "--help")
                                    .out()
                                    .lines()
                                    .takeWhile(line -> line.matches("(Usage:| ).*"))
                                    .collect(Collectors.joining()))
                            .results()
                            .forEach(option -> assertThat(manual).contains(option.group()));
                });
    }
}
