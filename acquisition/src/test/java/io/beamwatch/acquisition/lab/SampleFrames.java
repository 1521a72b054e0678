package io.beamwatch.acquisition.lab;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes tests and frames without any instrument. */
public final class SampleFrames {
    private SampleFrames() {}

    /** A test from the YAML that follows its name. */
    public static TestFile test(String yaml) {
        return TestFileReader.read("test.yaml", "beamwatch: 1\nname: Test\n" + yaml, Map.of());
    }

    /** Frames from rows that each hold a time, and then the fields from position 1. */
    public static Frames frames(String source, double[]... rows) {
        int width = rows[0].length - 1;
        double[][] columns = new double[width][];
        Arrays.setAll(
                columns,
                field -> Stream.of(rows).mapToDouble(row -> row[field + 1]).toArray());
        double[] time =
                Stream.of(rows).mapToDouble(row -> Frames.roundTime(row[0])).toArray();
        return new Frames(
                source, IntStream.rangeClosed(1, width).mapToObj(Field::at).toList(), time, columns);
    }

    /** So many frames, each made from its number. */
    public static Frames frames(String source, int from, int to, IntFunction<double[]> row) {
        return frames(source, IntStream.range(from, to).mapToObj(row).toArray(double[][]::new));
    }

    public static double[] row(double... values) {
        return values;
    }

    /** One column of all of a run's readings. */
    public static double[] column(Path run, int column) {
        DoubleStream.Builder values = DoubleStream.builder();
        try (StoredRun playback = StoredRun.open(run)) {
            playback.readings(readings -> Arrays.stream(readings.column(column)).forEach(values));
        }
        return values.build().toArray();
    }
}
