package io.beamwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run of each format version that was ever released must open, whole. These fixtures are never made again. */
final class StoredRunsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/runs");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"format-1", "format-1-observed"})
    void aRunFromAReleaseGivesWhatItGaveThen(String name) throws IOException {
        Path run = Files.copy(FIXTURES.resolve(name + ".run"), folder.resolve("old.run"));
        for (String what : List.of("combined", "raw", "events", "rejected")) {
            // The observed run is the first one with more events.
            String expected = (what.equals("events") ? name : "format-1") + "-" + what + ".csv";
            assertThat(CommandResult.of("export", run, "--" + what).out())
                    .isEqualTo(Files.readString(FIXTURES.resolve(expected)));
        }
    }

    @Test
    void aStoredStartKneeCrackPhotographAndSeenModeReachTheReport() throws IOException {
        assertThat(report(Files.copy(FIXTURES.resolve("format-1-observed.run"), folder.resolve("old.run"))))
                .contains("Started the test at 0.5 s", "Cracking was set by hand", "Crack, 0.2 mm wide, at x = 850 mm")
                .contains("data:image/png;base64,", "Seen at the end: shear");
    }

    @Test
    void aRunOfTheFirstReleaseResumesAndTakesAPhotograph() throws Exception {
        Path run = Files.copy(FIXTURES.resolve("format-1.run"), folder.resolve("old.run"));
        Path photo = folder.resolve("photo.png");
        ImageIO.write(new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB), "png", photo.toFile());
        try (Cable cable = new Cable(folder.resolve("port"))) {
            String yaml = CommandResult.of("amend", run, "--show")
                    .out()
                    .replace("./near2", folder.resolve("none").toString())
                    .replace("./near", cable.port().toString())
                    .replaceFirst("(?s)notify:.*", "");
            Path test = Files.writeString(folder.resolve("old.yaml"), yaml);
            try (BeamwatchProcess beamwatch = new BeamwatchProcess(folder, "run", test, "--out", run, "--resume")) {
                beamwatch.awaitStatus("/sources/daq/state", "waiting");
                cable.send("0,41,9,-530\n100,42,9,-540\n200,43,9,-550\n");
                Await.until(
                        "the frames are compared",
                        () -> beamwatch.status().path("time").asDouble() > 5);
                assertThat(beamwatch.terminate()).isZero();
            }
        }
        CommandResult.of("amend", run, "--photo", photo);
        assertThat(CommandResult.of("export", run, "--raw").out())
                .startsWith(Files.readString(FIXTURES.resolve("format-1-raw.csv")))
                .contains(",200,43,9,-550,");
        assertThat(report(run)).contains(Base64.getEncoder().encodeToString(Files.readAllBytes(photo)));
    }

    private String report(Path run) throws IOException {
        CommandResult.of("report", run);
        return Files.readString(folder.resolve("old.html"));
    }
}
