package io.beamwatch.dashboard.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.beamwatch.acquisition.journal.RunPhotographs;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.monitor.Observation;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.analysis.limit.Mode;
import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run that the last release imported and added observations to. The third of them was withdrawn. */
class ReleasedObservationsTest {
    @TempDir
    Path folder;

    private Path file;
    private byte[] photograph;

    @BeforeEach
    void copyTheRun() throws IOException {
        file = ReleasedInputs.copy("format-1-photograph.run", folder);
        photograph = Files.readAllBytes(GoldenFile.RESOURCES.resolve("runs/format-1-photograph.jpg"));
    }

    @Test
    void itsNoteCrackPhotographAndSeenModeOpenWhole() {
        try (StoredRun run = StoredRun.open(file)) {
            Monitor monitor = run.monitor(event -> {});
            List<Observation> seen = monitor.observations().list();

            assertThat(run.damage()).isEmpty();
            assertThat(seen)
                    .extracting(
                            Observation::number,
                            each -> each.event().kind(),
                            Observation::time,
                            each -> monitor.circumstances(each).load())
                    .containsExactly(
                            tuple(1, "note", 4.0, 8e3), tuple(2, "crack", 8.0, 16e3), tuple(4, "photo", 12.0, 24e3));
            assertThat(seen.get(0).event().text()).isEqualTo("A sound like \"tick\", 5 µm <b>");
            assertThat(seen.get(1).event().get("width")).isEqualTo("0.15");
            assertThat(seen.get(1).event().get("x")).isEqualTo("1100.0");
            assertThat(RunPhotographs.get(file, seen.get(2).photo().orElseThrow())
                            .orElseThrow())
                    .isEqualTo(photograph);
            assertThat(monitor.observations().seen().orElseThrow().mode()).contains(Mode.FRP_DEBONDING);
        }
    }

    @Test
    void itsReportShowsThem() throws IOException {
        Path report = folder.resolve("report.html");
        CommandResult.of("report", file, "--out", report);

        assertThat(Files.readString(report))
                .contains("5 µm &lt;b&gt;", "0.15 mm", "1100 mm", "FRP debonding")
                .contains("data:image/jpeg;base64," + Base64.getEncoder().encodeToString(photograph));
    }
}
