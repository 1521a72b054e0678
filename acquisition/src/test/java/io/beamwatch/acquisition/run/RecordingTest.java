package io.beamwatch.acquisition.run;

import static io.beamwatch.acquisition.lab.SampleFrames.column;
import static io.beamwatch.acquisition.lab.SampleFrames.frames;
import static io.beamwatch.acquisition.lab.SampleFrames.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.acquisition.exchange.export.CsvWriter;
import io.beamwatch.acquisition.exchange.export.Exports;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.SampleFrames;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.operator.OperatorActions;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.units.UnitSystem;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Raw frames in, readings out. */
final class RecordingTest {
    private static final String RIG = """
            setup: {span: 2000 mm, loading: {type: three-point}}
            sources: {daq: {type: file}}
            channels:
              a: {source: daq, field: 1, sensor: load-cell, scale: -2 kN, zero: 10}
              b: {source: daq, field: 2, sensor: load-cell, scale: 1 kip}
              under: {source: daq, field: 3, sensor: load-cell, scale: 1 kN, role: reaction}
              front: {source: daq, field: 4, sensor: lvdt, x: 500 mm, scale: 1 mm, zero: start}
              back: {source: daq, field: 5, sensor: lvdt, x: 500 mm, scale: 1 mm}
              left: {source: daq, field: 6, sensor: lvdt, x: 0 mm, scale: 1 mm}
              right: {source: daq, field: 7, sensor: lvdt, x: 2 m, scale: 1 mm}
            """;
    private static final String LOAD_ONLY = """
            sources: {daq: {type: file}}
            channels: {load: {source: daq, field: 1, sensor: load-cell, scale: 1 kN}}
            """;

    @TempDir
    Path folder;

    private Path run() {
        return folder.resolve("a.run");
    }

    private static void awaitLoad(Recording recording, double load) {
        Await.until(
                "the load is " + load,
                () -> !recording.catchingUp() && recording.look(Monitor::latest)[Columns.LOAD] == load);
    }

    @Test
    void cellsAddUpAndLvdtsAreAveragedLessTheSupports() throws IOException {
        try (Recording recording = Recording.create(run(), SampleFrames.test(RIG))) {
            recording.add(frames(
                    "daq",
                    row(0, 10, 0, 0, 50, 0, 0, 0),
                    row(1, 5, 1, 99, 54, 6, 0.4, 0.8),
                    row(2, 5, 9.9e37, 99, Double.NaN, 6, 0.4, Double.NaN)));
        }
        double[] load = column(run(), Columns.LOAD);
        assertThat(load[1]).isCloseTo(14_448.2, within(0.1));
        assertThat(load[2]).as("an overloaded cell leaves the sum unknown").isNaN();
        assertThat(column(run(), Columns.DEFLECTION))
                .containsExactly(new double[] {0, 5 - 0.5, 6 - 0.5}, within(1e-12));
    }

    @Test
    void aSlowerSourceIsInterpolatedAndExportedOnlyAtItsOwnFrames() throws IOException {
        TestFile test = SampleFrames.test("""
                sources: {fast: {type: file}, slow: {type: file}}
                channels:
                  "=load, kN": {source: fast, field: 1, sensor: load-cell, scale: 1 kN}
                  mid: {source: slow, field: 1, sensor: lvdt, x: 1 m, scale: 1 mm}
                """);
        try (Recording recording = Recording.create(run(), test)) {
            recording.add(frames("fast", row(0.25, 1), row(0.5, 2), row(0.75, 3), row(9, 4)));
            recording.add(frames("slow", row(0, 0), row(1, 8)));
        }
        assertThat(column(run(), Columns.DEFLECTION)).containsExactly(0, 2, 4, 6, 8, Double.NaN);
        StringWriter text = new StringWriter();
        try (StoredRun playback = StoredRun.open(run())) {
            CsvWriter csv = new CsvWriter(text);
            Exports.readings(playback, UnitSystem.SI, false, csv);
            csv.flush();
        }
        assertThat(text.toString().lines())
                .containsExactly(
                        "time [s],\"'=load, kN [kN]\",mid [mm]",
                        "0,,0",
                        "0.25,1,",
                        "0.5,2,",
                        "0.75,3,",
                        "1,,8",
                        "9,4,");
    }

    @Test
    void aZeroHoldsFromItsMomentAndSurvivesAResume() throws IOException {
        TestFile test = SampleFrames.test(LOAD_ONLY);
        try (Recording recording = Recording.create(run(), test)) {
            recording.add(frames("daq", row(0, 3), row(1, 3)));
            awaitLoad(recording, 3000);
            new OperatorActions(recording).zero(List.of("load"), true);
            recording.add(frames("daq", row(2, 4)));
        }
        try (Recording resumed = Recording.resume(run(), test)) {
            resumed.add(frames("daq", row(3, 5)));
            awaitLoad(resumed, 2000);
        }
        assertThat(column(run(), Columns.LOAD)).containsExactly(3000, 3000, 1000, 2000);
    }

    @Test
    void anUndoneZeroIsAsIfNeverTakenBothLiveAndAfterwards() throws IOException {
        try (Recording recording = Recording.create(run(), SampleFrames.test(LOAD_ONLY))) {
            recording.add(frames("daq", row(0, 0), row(1, 20), row(2, 40)));
            awaitLoad(recording, 40_000);
            assertThat(new OperatorActions(recording)
                            .zero(List.of("load"), true)
                            .text())
                    .isEqualTo("Zeroed load under a load of 40 kN");
            recording.add(frames("daq", row(3, 60)));
            awaitLoad(recording, 20_000);
            new OperatorActions(recording).undoZero();
            awaitLoad(recording, 60_000);
            assertThatThrownBy(() -> new OperatorActions(recording).undoZero()).hasMessageContaining("no zero to undo");
        }
        assertThat(column(run(), Columns.LOAD)).containsExactly(0, 20_000, 40_000, 60_000);
    }

    @Test
    void aFaultInTheMonitorIsShownAndDoesNotStopTheStore() throws IOException {
        try (Recording recording =
                Recording.create(run(), SampleFrames.test(LOAD_ONLY + "alarms: [{name: high, when: load > 0.5 kN}]"))) {
            recording.onAlarm(() -> {
                throw new IllegalStateException("broken");
            });
            recording.add(frames("daq", row(0, 1), row(1, 2)));
            Await.until("the fault is known", () -> recording.fault().contains("broken"));
            recording.add(frames("daq", row(2, 3)));
        }
        assertThat(column(run(), Columns.LOAD)).containsExactly(1000, 2000, 3000);
    }
}
