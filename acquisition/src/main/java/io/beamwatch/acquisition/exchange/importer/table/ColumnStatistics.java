package io.beamwatch.acquisition.exchange.importer.table;

import java.util.OptionalDouble;

/** Sums up a column while its values stream past. */
public final class ColumnStatistics {
    private long count;
    private long rises;
    private long falls;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double last = Double.NaN;

    /** Counts a value, unless it is NaN or infinite. */
    public void add(double value) {
        if (Double.isFinite(value)) {
            count++;
            rises += value > last ? 1 : 0;
            falls += value < last ? 1 : 0;
            last = value;
            if (value < min) {
                min = value;
            }
            if (value > max) {
                max = value;
            }
        }
    }

    public long count() {
        return count;
    }

    public double min() {
        return count == 0 ? Double.NaN : min;
    }

    public double max() {
        return count == 0 ? Double.NaN : max;
    }

    public double last() {
        return last;
    }

    /** See {@link Column#trend}. */
    public double trend() {
        return (rises - falls) / (double) Math.max(1, rises + falls);
    }

    public Column column(int position, Heading heading, Column.Kind kind, OptionalDouble interval) {
        return new Column(position, heading, kind, count, min(), max(), trend(), interval);
    }
}
