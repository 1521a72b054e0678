package io.beamwatch.analysis.readings;

/**
 * Consecutive frames with everything that is measured in them, a column for each. {@link Columns} gives the order. In the
 * columns a spike, a faulty sensor and a channel that is left out are NaN, and stitched steps are taken out.
 *
 * @param samples every reading of each channel, faulty or not
 * @param deflectionInDoubtFrom the time from which the deflection is that of an LVDT which is stuck or at the end of its
 *     stroke; or infinity
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record Readings(Samples samples, double[][] columns, boolean[] trusted, double deflectionInDoubtFrom) {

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

    /** Whether the user has said that a column's spikes are real, so that no later stage may take them out. */
    public boolean isTrusted(int column) {
        return trusted[column];
    }

    public Readings withDeflectionInDoubtFrom(double time) {
        return new Readings(samples, columns, trusted, time);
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
