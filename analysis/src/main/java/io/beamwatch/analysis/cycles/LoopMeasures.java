package io.beamwatch.analysis.cycles;

/** Measures one cycle from its samples, from the row of one valley to that of the next. NaN is a missing value. */
public final class LoopMeasures {
    /** With fewer samples per cycle, the signal cannot be interpolated between them. */
    private static final int LEAST_SAMPLES = 5;

    /**
     * The converter steps that matter, as shares of the range. A finer step affects no result. What looks like a
     * coarser step is a few readings that fall at the same points of each cycle.
     */
    private static final double MIN_RESOLUTION_SHARE = 0.01;

    private static final double MAX_RESOLUTION_SHARE = 0.24;

    private LoopMeasures() {}

    /** The least and the greatest value of a signal. */
    public record Extremes(double min, double max) {
        public double range() {
            return max - min;
        }
    }

    /**
     * The extremes in these rows, each from the parabola through the furthest sample and its neighbours.
     *
     * @param rows the number of valid values in the array
     */
    public static Extremes extremes(double[] values, int from, int to, int rows) {
        int lowest = from;
        int highest = from;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int row = from; row <= to; row++) {
            if (values[row] < min) {
                min = values[row];
                lowest = row;
            }
            if (values[row] > max) {
                max = values[row];
                highest = row;
            }
        }
        if (min > max) {
            return new Extremes(Double.NaN, Double.NaN);
        }
        // The correction is limited to what the samples of a sine can miss, or a square wave would overshoot.
        double halfStep = Math.PI / (to - from);
        double maxCorrection = to - from < LEAST_SAMPLES ? 0 : 0.3 * halfStep * halfStep * (max - min);
        return new Extremes(
                min - Math.min(maxCorrection, beyond(values, lowest, rows, -1)),
                max + Math.min(maxCorrection, beyond(values, highest, rows, 1)));
    }

    private static double beyond(double[] values, int row, int rows, int sign) {
        boolean plateau = row + 2 < rows && values[row + 2] == values[row];
        if (row == 0 || row == rows - 1 || plateau) {
            return 0;
        }
        double before = sign * (values[row] - values[row - 1]);
        double after = sign * (values[row] - values[row + 1]);
        return before >= 0 && after >= 0 && before + after > 0
                ? (before - after) * (before - after) / (8 * (before + after))
                : 0;
    }

    /**
     * The standard deviation of load over that of deflection, which a lag between them does not bias.
     *
     * @param shared whether the first and last rows belong to the neighbouring cycles too
     */
    public static double stiffness(double[] load, double[] deflection, int from, int to, boolean shared) {
        double count = 0;
        double loads = 0;
        double deflections = 0;
        double loadSquares = 0;
        double deflectionSquares = 0;
        double origin = Double.NaN;
        for (int row = from; row <= to; row++) {
            if (!Double.isNaN(deflection[row])) {
                // Measuring from the first values keeps the squares small.
                double weight = shared && (row == from || row == to) ? 0.5 : 1;
                origin = count == 0 ? deflection[row] : origin;
                double force = load[row] - load[from];
                double movement = deflection[row] - origin;
                count += weight;
                loads += weight * force;
                deflections += weight * movement;
                loadSquares += weight * force * force;
                deflectionSquares += weight * movement * movement;
            }
        }
        double spread = deflectionSquares - deflections * deflections / count;
        return spread > 1e-18 * count && count >= 0.75 * (to - from)
                ? Math.sqrt((loadSquares - loads * loads / count) / spread)
                : Double.NaN;
    }

    /** The converter's step as a share of the range, if all values are multiples of a coarse step; otherwise 0. */
    static double resolution(double[] values, double range) {
        double count = 0;
        for (int i = 1; i < values.length; i++) {
            // Euclid's algorithm, to within rounding.
            double step = Math.abs(values[i] - values[i - 1]) / range;
            while (step > MIN_RESOLUTION_SHARE / 10) {
                double rest = Math.abs(count - step * Math.rint(count / step));
                count = step;
                step = rest;
            }
            if (count > 0 && count < MIN_RESOLUTION_SHARE) {
                return 0;
            }
        }
        return count <= MAX_RESOLUTION_SHARE ? count : 0;
    }

    /**
     * The area of the loop, which is the energy lost.
     *
     * @param lag by how many samples the deflection is late
     */
    public static double area(double[] load, double[] deflection, int from, int to, double lag) {
        int count = to - from;
        if (count < LEAST_SAMPLES) {
            return Double.NaN;
        }
        int whole = (int) Math.floor(lag);
        double part = lag - whole;
        // The aligned deflection round the closed loop, with two more at either end.
        double[] aligned = new double[count + 4];
        int row = Math.floorMod(whole - 2, count);
        for (int i = 0; i < aligned.length; i++) {
            int next = row + 1 == count ? 0 : row + 1;
            aligned[i] = (1 - part) * deflection[from + row] + part * deflection[from + next];
            row = next;
        }
        // Five-point differences: the polygon through 20 samples would be 1.6% short of an ellipse.
        double area = 0;
        for (int i = 0; i < count; i++) {
            area += load[from + i] * (8 * (aligned[i + 3] - aligned[i + 1]) - (aligned[i + 4] - aligned[i]));
        }
        return area / 12;
    }
}
