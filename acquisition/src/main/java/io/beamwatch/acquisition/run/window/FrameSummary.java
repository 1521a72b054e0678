package io.beamwatch.acquisition.run.window;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import java.util.List;

/** Consecutive frames as four rows: each column's least and greatest value, and the frames of one column's two extremes. */
final class FrameSummary {
    static final int ROWS = 4;

    final double[] least;
    final double[] most;
    double[] low;
    double[] high;
    private final int key;

    /** Of one frame. The key is the column whose extremes are kept as whole frames. */
    FrameSummary(double[] row, int key) {
        this(new double[][] {row.clone(), row.clone(), row, row}, key);
    }

    FrameSummary(double[][] rows, int key) {
        this.key = key;
        least = rows[0];
        most = rows[1];
        low = rows[2];
        high = rows[3];
    }

    double[][] rows() {
        return new double[][] {least, most, low, high};
    }

    /** The two frames in order of time, or the one if they are the same. */
    List<double[]> frames() {
        if (low[Columns.TIME] == high[Columns.TIME]) {
            return List.of(low);
        }
        return low[Columns.TIME] < high[Columns.TIME] ? List.of(low, high) : List.of(high, low);
    }

    /** Takes in frames, from the first index up to the second. */
    void add(Readings readings, int from, int to) {
        for (int column = 0; column < least.length; column++) {
            double[] values = readings.column(column);
            int lowAt = -1;
            int highAt = -1;
            for (int i = from; i < to; i++) {
                if (isBelow(values[i], least[column])) {
                    least[column] = values[i];
                    lowAt = i;
                }
                if (isBelow(-values[i], -most[column])) {
                    most[column] = values[i];
                    highAt = i;
                }
            }
            if (column == key) {
                low = lowAt < 0 ? low : readings.row(lowAt);
                high = highAt < 0 ? high : readings.row(highAt);
            }
        }
    }

    void add(FrameSummary other) {
        low = isBelow(other.least[key], least[key]) ? other.low : low;
        high = isBelow(-other.most[key], -most[key]) ? other.high : high;
        for (int column = 0; column < least.length; column++) {
            least[column] = isBelow(other.least[column], least[column]) ? other.least[column] : least[column];
            most[column] = isBelow(-other.most[column], -most[column]) ? other.most[column] : most[column];
        }
    }

    private static boolean isBelow(double value, double other) {
        return !(value >= other) && !Double.isNaN(value);
    }
}
