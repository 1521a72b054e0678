package io.beamwatch.dashboard.cli.after;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ImportedChannelsTest {
    private static final String RIG = """
            beamwatch: 1
            name: Beam
            sources:
              daq: {type: file, time: {field: 1, unit: s}}
            channels:
              load: {source: daq, field: 2, sensor: load-cell, scale: 1 kN}
              mid: {source: daq, field: 3, sensor: lvdt, scale: 1 mm, x: midspan}
            """;

    @TempDir
    private Path folder;

    private Path imported(String table, String test) throws IOException {
        Path run = folder.resolve("beam.run");
        Path file = Files.writeString(folder.resolve("beam.csv"), table);
        CommandResult.of("import", file, "--test", Files.writeString(folder.resolve("beam.yaml"), test), "--out", run);
        return run;
    }

    private String report(Path run) throws IOException {
        Path page = Files.createTempDirectory(folder, "report").resolve("beam.html");
        CommandResult.of("report", run, "--out", page);
        return Files.readString(page).replace('\u00a0', ' ');
    }

    @Test
    void sensorsAtMidspanOfAnUnknownSpanAreKeptApartFromThoseAtStatedPlaces() throws IOException {
        StringBuilder table = new StringBuilder("t (s),Load (kN),Mid (mm),Other (mm),Top,Bottom\n");
        for (int i = 0; i <= 40; i++) {
            table.append("%s,%s,%s,%s,%s,%s\n".formatted(i, i, i * 0.5, i * 0.35, -10 * i, 20 * i));
        }
        Path run = imported(table.toString(), RIG + """
                  end: {source: daq, field: 4, sensor: lvdt, scale: 1 mm, x: 0 mm}
                  quarter: {source: daq, field: 4, sensor: lvdt, scale: 1 mm, x: 500 mm}
                  top: {source: daq, field: 5, sensor: strain-gauge, scale: 1 µε, x: midspan, depth: 0 mm}
                  bottom: {source: daq, field: 6, sensor: strain-gauge, scale: 1 µε, x: midspan, depth: 200 mm}
                """);

        assertThat(report(run))
                .contains("20.00", "LVDT at midspan", "LVDT at x = 0 mm", "gauge at midspan", "neutral axis at midspan")
                .doesNotContain("17.00", "NaN");
    }

    @Test
    void aScaleThatContradictsItsColumnIsACautionUntilItsSizeIsCorrected() throws IOException {
        Path run = imported("t (s),Load (N),Mid (mm)\n0,0,0\n1,36000,1\n2,72000,2\n", RIG);
        assertThat(report(run)).contains("The scale of load makes 1 N in the imported file read as 1 kN.");

        CommandResult.of("amend", run, "--set", "channels.load.scale=-1 kN");
        assertThat(report(run)).contains("in the imported file read as -1 kN.");

        CommandResult.of("amend", run, "--set", "channels.load.scale=1 N");
        assertThat(report(run)).contains("72.00 kN").doesNotContain("The scale of load");

        CommandResult.of("amend", run, "--set", "channels.jack={source: daq, field: 2, sensor: load-cell, scale: 1 N}");
        assertThat(report(run)).contains("The load cells load and jack read the same field, so that load counts twice");
    }
}
