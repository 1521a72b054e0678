package io.beamwatch.dashboard.cli.after;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.lab.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCyclesTest {
    private static final String FATIGUE = "test: {type: fatigue, load: {min: 10 kN, max: 50 kN}, frequency: 2 Hz}\n";

    @TempDir
    Path folder;

    /** Imports loads in kN, 25 ms apart, on a beam of 8 kN/mm. */
    private Path run(String test, DoubleStream loads) throws IOException {
        double[] values = loads.toArray();
        String rows = IntStream.range(0, values.length)
                .mapToObj(i -> 25 * i + "," + values[i] + "," + values[i] / 8 + "\n")
                .collect(Collectors.joining());
        Path run = folder.resolve("test.run");
        CommandResult imported = CommandResult.of(
                "import", Files.writeString(folder.resolve("log.csv"), rows),
                "--test", TestFiles.small(folder, "type: tcp, host: 127.0.0.1, port: 1", test),
                "--out", run);
        assertThat(imported.status()).as(imported.err()).isZero();
        return run;
    }

    private static DoubleStream sine(int samples) {
        return IntStream.range(0, samples).mapToDouble(i -> 30 - 20 * Math.cos((i + 0.5) * Math.PI / 10));
    }

    @Test
    void aSpikeThatWasLetInStaysInItsCycle() throws IOException {
        double[] loads = sine(20 * 30).toArray();
        loads[20 * 15 + 9] = 58;
        Path run = run(FATIGUE, DoubleStream.of(loads));
        DoubleSupplier highest = () -> CommandResult.of("export", run, "--cycles")
                .out()
                .lines()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[3]))
                .max()
                .orElseThrow();
        assertThat(highest.getAsDouble()).isCloseTo(50, within(0.1));
        assertThat(CommandResult.of("amend", run, "--let-in", "load").status()).isZero();
        assertThat(highest.getAsDouble()).isCloseTo(58, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {FATIGUE, ""})
    void everyCycleHasARowWhetherOrNotTheTestWasDeclaredAsFatigue(String test) throws IOException {
        List<String> rows = CommandResult.of("export", run(test, sine(20 * 30 - 4)), "--cycles")
                .out()
                .lines()
                .toList();
        assertThat(rows).hasSize(31);
        assertThat(rows.get(0))
                .startsWith("cycle,time [s],load_min [kN],load_max [kN],")
                .contains(",mid_max [mm],")
                .endsWith(",stiffness [kN/mm]");
        String[] cells = rows.get(10).split(",", -1);
        assertThat(cells[0]).isEqualTo("10");
        assertThat(Double.parseDouble(cells[3])).isCloseTo(50, within(0.01));
        assertThat(Double.parseDouble(cells[cells.length - 1])).isCloseTo(8, within(1e-6));
    }

    @Test
    void rainflowCountsAnyRunAndNamesTheChannelsThatThereAre() throws IOException {
        Path run = run("", DoubleStream.of(-2, 1, -3, 5, -1, 3, -4, 4, -2));
        assertThat(CommandResult.of("export", run, "--rainflow", "load").out().lines())
                .containsExactly(
                        "range [kN],mean [kN],count",
                        "3,-0.5,0.5",
                        "4,-1,0.5",
                        "4,1,1",
                        "8,1,0.5",
                        "9,0.5,0.5",
                        "8,0,0.5",
                        "6,1,0.5");
        assertThat(CommandResult.of("export", run, "--rainflow", "MID", "--units", "us")
                        .out())
                .startsWith("range [in],mean [in],count");
        CommandResult unknown = CommandResult.of("export", run, "--rainflow", "top");
        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.err()).contains("no channel \"top\"", "load, mid, deflection");
    }
}
