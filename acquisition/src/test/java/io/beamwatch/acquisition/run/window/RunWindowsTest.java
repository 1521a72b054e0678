package io.beamwatch.acquisition.run.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.read.TestFileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A window must hold the very numbers that a replay of the whole run gives. */
final class RunWindowsTest {
    private static final String RIG = """
        beamwatch: 1
        name: Windows
        sources:
          fast: {type: tcp, host: 127.0.0.1, port: 1, format: {type: lines}}
          slow: {type: tcp, host: 127.0.0.1, port: 2, format: {type: lines}}
        channels:
          load: {source: fast, field: 1, sensor: load-cell, scale: 1 kN, zero: start}
          front: {source: fast, field: 2, sensor: lvdt, x: 900 mm, scale: 1 mm}
          back: {source: fast, field: 3, sensor: lvdt, x: 900 mm, scale: 1 mm}
          top: {source: slow, field: 1, sensor: strain-gauge, x: 900 mm, depth: 0 mm, scale: 1 microstrain}
        """;
    private static final int[] COLUMNS = {0, 2, 3, 4, 5, 6, 1};
    private static final int SECONDS = 5100;

    @TempDir
    Path folder;

    /** A hundred frames a second, with a spike in the load at 1000 s, a zero at 2000 s and a slip of an LVDT at 3000 s. */
    private static void add(Recording recording, int from, int to) {
        for (int second = from; second < to; second += 10) {
            int first = 100 * second;
            double[] time = IntStream.range(first, first + 1000)
                    .mapToDouble(i -> i / 100.0)
                    .toArray();
            Function<DoubleUnaryOperator, double[]> column =
                    value -> DoubleStream.of(time).map(value).toArray();
            double[][] columns = {
                column.apply(t -> t == 1000 ? 900 : 3 + t / 100),
                column.apply(t -> t / 500),
                column.apply(t -> t / 500 - (t < 3000 ? 0 : 3))
            };
            recording.add(new Frames("fast", List.of(Field.at(1), Field.at(2), Field.at(3)), time, columns));
            double[] slow = IntStream.range(second, second + 10)
                    .mapToDouble(i -> i + 0.005)
                    .toArray();
            recording.add(new Frames("slow", List.of(Field.at(1)), slow, new double[][] {
                DoubleStream.of(slow).map(t -> -t / 10).toArray()
            }));
            if (second == 1990) {
                recording.add(Settings.zero(2000, Map.of("top", -200.0), "Zeroed top"));
            }
        }
    }

    private static List<double[]> replayed(Path file, double[] starts) {
        List<double[]> rows = new ArrayList<>();
        try (StoredRun run = StoredRun.open(file)) {
            run.readings(readings -> {
                for (int i = 0; i < readings.count(); i++) {
                    double[] row = readings.row(i);
                    if (Arrays.stream(starts).anyMatch(from -> row[0] >= from && row[0] <= from + 6)) {
                        rows.add(IntStream.of(COLUMNS)
                                .mapToDouble(column -> row[column])
                                .toArray());
                    }
                }
            });
        }
        return rows;
    }

    @Test
    void aShortWindowEqualsTheReplayAndALongOneKeepsThePeakWhileRecordedAndFromTheCache() throws IOException {
        Path file = folder.resolve("a.run");
        RunWindows following = new RunWindows(file);
        try (Recording recording = Recording.createForImport(file, TestFileReader.read("rig", RIG, Map.of()))) {
            add(recording, 0, 1500);
            Await.until("it is stored", () -> recording.disk().frames() == 151_500);
            assertThat(following.window(OptionalDouble.empty(), 1e9, COLUMNS, true)
                            .extent()[1])
                    .isBetween(1490.0, 1500.0);
            add(recording, 1500, SECONDS);
        }
        double[] starts = {0, 997, 1997, 2997, 4000, SECONDS - 6};
        List<double[]> expected = replayed(file, starts);
        assertThat(expected)
                .anyMatch(row -> row[0] == 1000 && Double.isNaN(row[6]))
                .anyMatch(row -> row[0] == 4000 && Double.isNaN(row[4]));

        for (RunWindows windows : List.of(following, new RunWindows(file))) {
            List<double[]> given = Arrays.stream(starts)
                    .mapToObj(from -> windows.window(OptionalDouble.of(from), from + 6, COLUMNS, false)
                            .rows())
                    .flatMap(List::stream)
                    .toList();
            assertThat(given.stream().map(Arrays::toString))
                    .containsExactlyElementsOf(
                            expected.stream().map(Arrays::toString).toList());
            for (double from : new double[] {0, SECONDS - 300}) {
                RunWindows.Window wide = windows.window(OptionalDouble.of(from), SECONDS, COLUMNS, false);
                assertThat(wide.rows()).hasSizeBetween(400, 2000);
                assertThat(wide.most().stream().mapToDouble(row -> row[6]).max().orElseThrow())
                        .isBetween(50_999.8, 51_000.0);
            }
        }
    }
}
