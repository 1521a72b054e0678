package io.beamwatch.analysis.readings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A stretch of a test, boiled down to the least and greatest value of each column, and the whole frames at which load
 * and deflection have theirs. Once an {@link DecimatedHistory} has handed it out, it no longer changes.
 */
public final class MinMaxBucket {
    private static final int[] SHAPING = {Columns.LOAD, Columns.DEFLECTION};

    private final double[] least;
    private final double[] most;

    /** For each shaping column, the frames of its least and its greatest value. */
    private final double[][] extremes;

    MinMaxBucket(double[] row) {
        this(row.clone(), row.clone(), new double[][] {row, row, row, row});
    }

    private MinMaxBucket(double[] least, double[] most, double[][] extremes) {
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

    /** Up to four frames, in order of time. */
    public List<double[]> rows() {
        return Arrays.stream(extremes)
                .distinct()
                .sorted(Comparator.comparingDouble(row -> row[Columns.TIME]))
                .toList();
    }

    MinMaxBucket copy() {
        return new MinMaxBucket(least.clone(), most.clone(), extremes.clone());
    }

    /** This and a later stretch, as one. */
    MinMaxBucket joined(MinMaxBucket later) {
        MinMaxBucket both = copy();
        for (int side = 0; side < SHAPING.length; side++) {
            int column = SHAPING[side];
            if (isBelow(later.least[column], least[column])) {
                both.extremes[2 * side] = later.extremes[2 * side];
            }
            if (isBelow(-later.most[column], -most[column])) {
                both.extremes[2 * side + 1] = later.extremes[2 * side + 1];
            }
        }
        for (int column = 0; column < least.length; column++) {
            both.least[column] = isBelow(later.least[column], least[column]) ? later.least[column] : least[column];
            both.most[column] = isBelow(-later.most[column], -most[column]) ? later.most[column] : most[column];
        }
        return both;
    }

    /** Takes in some frames, from the first index up to the second. */
    void add(Readings readings, int from, int to) {
        int[] frames = {-1, -1, -1, -1};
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
            if (column == Columns.LOAD || column == Columns.DEFLECTION) {
                frames[2 * (column - Columns.LOAD)] = lowAt;
                frames[2 * (column - Columns.LOAD) + 1] = highAt;
            }
        }
        for (int i = 0; i < frames.length; i++) {
            if (frames[i] >= 0) {
                extremes[i] = i >= 2 && frames[i] == frames[i - 2] ? extremes[i - 2] : readings.row(frames[i]);
            }
        }
    }

    /** The frame of the highest load; the first, if several tie. */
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
