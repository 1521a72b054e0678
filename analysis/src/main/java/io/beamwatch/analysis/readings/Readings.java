package io.beamwatch.analysis.readings;

/**
 * Consecutive frames with everything that is measured in them, a column for each. {@link Columns} gives the order. In the
 * columns a spike, a faulty sensor and a channel that is left out are NaN, and stitched steps are taken out.
 */
public final class Readings {
    private final Samples samples;
    private final double[][] columns;

    Readings(Samples samples, double[][] columns) {
        this.samples = samples;
        this.columns = columns;
    }

    /** Every reading of each channel, faulty or not. */
    public Samples samples() {
        return samples;
    }

    public int count() {
        return samples.count();
    }

    public double[] time() {
        return columns[Columns.TIME];
    }

    public double[] load() {
        return columns[Columns.LOAD];
    }

    public double[] deflection() {
        return columns[Columns.DEFLECTION];
    }

    public double[] column(int index) {
        return columns[index];
    }

    /** One frame across all columns. */
    public double[] row(int frame) {
        double[] row = new double[columns.length];
        for (int column = 0; column < row.length; column++) {
            row[column] = columns[column][frame];
        }
        return row;
    }
}
