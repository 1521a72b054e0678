package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.cycles.CycleCutter.Span;
import io.beamwatch.analysis.cycles.LoopMeasures.Extremes;
import java.util.Optional;

/**
 * The true extremes of a cycle that has few readings, from the sine through three of them. At 3.3 readings a cycle the
 * highest can miss the peak by a fifth of the range, and the life depends on the ninth power of the range.
 *
 * @param first the first row that may be read, as {@code last} is the last
 * @param cosine of the angle from one reading to the next
 */
record SparseSine(int first, int last, double cosine) {
    /** With more steps a cycle, a parabola does as well, and assumes less. */
    private static final int MOST_STEPS = 8;

    /** Near two readings per cycle no sine can be fitted, and a log of peaks and valleys already holds the extremes. */
    private static final double LEAST_COSINE = -0.87;

    private static final double MOST_COSINE = 0.8;

    /** The angle needs no clock: the steps d of a sine satisfy d(i−1) + d(i+1) = 2 cos θ · d(i). */
    static Optional<SparseSine> of(double[] signal, Span span, int rows) {
        if (span.steps() > MOST_STEPS) {
            return Optional.empty();
        }
        int first = span.shared() ? Math.max(0, span.from() - 2) : span.from();
        int last = span.shared() ? Math.min(rows - 1, span.to() + 2) : span.to();
        double products = 0;
        double squares = 0;
        for (int row = first + 1; row + 2 <= last; row++) {
            double step = signal[row + 1] - signal[row];
            products += step * (signal[row + 2] - signal[row - 1] - step);
            squares += 2 * step * step;
        }
        double cosine = products / squares;
        return cosine > LEAST_COSINE && cosine < MOST_COSINE
                ? Optional.of(new SparseSine(first, last, cosine))
                : Optional.empty();
    }

    Extremes extremes(double[] values, Span span) {
        int lowest = span.from();
        int highest = span.from();
        for (int row = span.from(); row <= span.to(); row++) {
            lowest = values[row] < values[lowest] || Double.isNaN(values[lowest]) ? row : lowest;
            highest = values[row] > values[highest] || Double.isNaN(values[highest]) ? row : highest;
        }
        // The reading nearest to a sine's peak is at most half the angle away from it.
        double seen = Math.sqrt((1 + cosine) / 2);
        double most = 0.6 * (1 / seen - 1) * (values[highest] - values[lowest]);
        return new Extremes(
                values[lowest] - beyond(values, lowest, -1, most), values[highest] + beyond(values, highest, 1, most));
    }

    private double beyond(double[] values, int row, int sign, double most) {
        int at = Math.max(first + 1, Math.min(last - 1, row));
        double middle = (values[at - 1] + values[at + 1] - 2 * cosine * values[at]) / (2 * (1 - cosine));
        double across = (values[at + 1] - values[at - 1]) / (2 * Math.sqrt(1 - cosine * cosine));
        double along = values[at] - middle;
        double beyond = Math.sqrt(along * along + across * across) + sign * (middle - values[row]);
        return beyond > 0 ? Math.min(beyond, most) : 0;
    }
}
