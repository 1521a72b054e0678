package io.beamwatch.analysis.signal;

/**
 * Repairs lone spikes and missing values in one evenly sampled, cyclic signal, and estimates its noise. It goes by the
 * curve through the neighbours, and so finds spikes that are smaller than the swing, which {@link SpikeDetector}
 * misses.
 */
public final class CubicDespiker {
    /** The number of neighbours on each side that a value is compared with. */
    public static final int REACH = 2;

    private static final int LEARNING_VALUES = 8;
    private static final int AVERAGED_VALUES = 256;

    /** The mean error of the cubic through four neighbours, in standard deviations of white noise. */
    private static final double ERROR_PER_DEVIATION = 1.112;

    private static final double SPIKE_ERROR_RATIO = 6;
    private static final double MIN_ERROR = 1e-12;

    private double usualMiss = MIN_ERROR;
    private double weight = 1;
    private int seen;

    /** Replaces a value by the cubic through its neighbours, if it is missing, or far from smooth neighbours. */
    public void repair(double[] values, int at) {
        double inner = values[at - 1] + values[at + 1];
        double outer = values[at - 2] + values[at + 2];
        double expected = (4 * inner - outer) * (1.0 / 6);
        double miss = Math.abs(values[at] - expected);
        if (Double.isNaN(miss)) {
            values[at] = Double.isNaN(values[at]) ? expected : values[at];
            return;
        }
        if (seen >= LEARNING_VALUES && miss > SPIKE_ERROR_RATIO * usualMiss) {
            // At a corner, at a step or beside a spike, the neighbours themselves are bent or skewed as much.
            double bend = Math.abs(outer - inner) / 3;
            double skew = Math.abs(values[at + 2] - values[at - 2] - 2 * (values[at + 1] - values[at - 1]));
            if (miss > 1.5 * bend + 0.625 * skew) {
                values[at] = expected;
            }
            miss = SPIKE_ERROR_RATIO * usualMiss;
        }
        if (seen < AVERAGED_VALUES) {
            weight = 1.0 / ++seen;
        }
        usualMiss += weight * (miss + MIN_ERROR - usualMiss);
    }

    /** The standard deviation of the recent noise. Infinite while it is being learned, and none before that. */
    public double noise() {
        return seen > 0 && seen < LEARNING_VALUES ? Double.POSITIVE_INFINITY : usualMiss / ERROR_PER_DEVIATION;
    }
}
