package io.beamwatch.analysis.readings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Consecutive frames, reduced to the least and greatest value of each column, and the whole frames at which some key
 * columns have theirs. Once a {@link DecimatedHistory} has handed it out, it no longer changes.
 */
public final class MinMaxBucket {
    private final int[] keys;
    private final double[] least;
    private final double[] most;
    private final double[][] extremes;

    /** Of one frame. */
    public MinMaxBucket(int[] keys, double[] row) {
        this(keys, row.clone(), row.clone(), new double[2 * keys.length][]);
        Arrays.fill(extremes, row);
    }

    public MinMaxBucket(int[] keys, double[] least, double[] most, double[]... extremes) {
        this.keys = keys;
        this.least = least;
        this.most = most;
        this.extremes = extremes;
    }

    /** For each column; NaN where there was no reading. */
    public double[] least() {
        return least;
    }

    public double[] most() {
        return most;
    }

    /** For each key column, the frame of its least value and then that of its greatest. */
    public double[][] extremes() {
        return extremes;
    }

    /** The frames of the extremes, in order of time. */
    public List<double[]> rows() {
        return Arrays.stream(extremes)
                .distinct()
                .sorted(Comparator.comparingDouble(row -> row[Columns.TIME]))
                .toList();
    }

    MinMaxBucket copy() {
        return new MinMaxBucket(keys, least.clone(), most.clone(), extremes.clone());
    }

    /** This and a later stretch, as one. */
    public MinMaxBucket joined(MinMaxBucket later) {
        MinMaxBucket both = copy();
        for (int key = 0; key < keys.length; key++) {
            int column = keys[key];
            if (isBelow(later.least[column], least[column])) {
                both.extremes[2 * key] = later.extremes[2 * key];
            }
            if (isBelow(-later.most[column], -most[column])) {
                both.extremes[2 * key + 1] = later.extremes[2 * key + 1];
            }
        }
        for (int column = 0; column < least.length; column++) {
            both.least[column] = isBelow(later.least[column], least[column]) ? later.least[column] : least[column];
            both.most[column] = isBelow(-later.most[column], -most[column]) ? later.most[column] : most[column];
        }
        return both;
    }

    /** Takes in some frames, from the first index up to the second. */
    public void add(Readings readings, int from, int to) {
        int[] frames = new int[extremes.length];
        for (int column = 0; column < least.length; column++) {
            double[] values = readings.column(column);
            double low = Double.isNaN(least[column]) ? Double.POSITIVE_INFINITY : least[column];
            double high = Double.isNaN(most[column]) ? Double.NEGATIVE_INFINITY : most[column];
            int lowAt = -1;
            int highAt = -1;
            for (int i = from; i < to; i++) {
                if (values[i] < low) {
                    low = values[i];
                    lowAt = i;
                }
                if (values[i] > high) {
                    high = values[i];
                    highAt = i;
                }
            }
            least[column] = low <= high ? low : Double.NaN;
            most[column] = low <= high ? high : Double.NaN;
            for (int key = 0; key < keys.length; key++) {
                if (column == keys[key]) {
                    frames[2 * key] = lowAt;
                    frames[2 * key + 1] = highAt;
                }
            }
        }
        for (int i = 0; i < frames.length; i++) {
            if (frames[i] >= 0) {
                extremes[i] = i >= 2 && frames[i] == frames[i - 2] ? extremes[i - 2] : readings.row(frames[i]);
            }
        }
    }

    /** The frame at which the first key column is greatest; the first, if several tie. */
    double[] peak() {
        return extremes[1];
    }

    /** Greatest less least; 0 without a reading. */
    public double range(int column) {
        return Double.isNaN(least[column]) ? 0 : most[column] - least[column];
    }

    private static boolean isBelow(double value, double other) {
        return value < other || (Double.isNaN(other) && !Double.isNaN(value));
    }

    /** The least and greatest value of a column over some buckets; NaN if it was never read. */
    public static double[] range(List<MinMaxBucket> buckets, int column) {
        double[] sorted = buckets.stream()
                .flatMapToDouble(bucket -> DoubleStream.of(bucket.least()[column], bucket.most()[column]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0
                ? new double[] {Double.NaN, Double.NaN}
                : new double[] {sorted[0], sorted[sorted.length - 1]};
    }
}
