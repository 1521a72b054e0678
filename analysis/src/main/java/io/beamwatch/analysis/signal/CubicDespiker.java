package io.beamwatch.analysis.signal;

/**
 * Repairs lone spikes and missing values in one evenly sampled, cyclic signal, and estimates its noise. It goes by the
 * curve through the neighbours, and so finds spikes that are smaller than the swing, which {@link SpikeDetector}
 * misses.
 */
public final class CubicDespiker {
    /** A value is judged by this many on either side of it. */
    public static final int REACH = 2;

    private static final int LEARNING = 8;
    private static final int MEMORY = 256;

    /** The mean miss of the cubic through four neighbours, in standard deviations of white noise. */
    private static final double MISS_PER_DEVIATION = 1.112;

    private static final double SPIKE_MISSES = 6;
    private static final double LEAST_MISS = 1e-12;

    private double usualMiss = LEAST_MISS;
    private double weight = 1;
    private int seen;

    /** Puts the cubic through its neighbours in place of a value that is missing, or far off it while they run smoothly. */
    public void repair(double[] values, int at) {
        double inner = values[at - 1] + values[at + 1];
        double outer = values[at - 2] + values[at + 2];
        double expected = (4 * inner - outer) * (1.0 / 6);
        double miss = Math.abs(values[at] - expected);
        if (Double.isNaN(miss)) {
            values[at] = Double.isNaN(values[at]) ? expected : values[at];
            return;
        }
        if (seen >= LEARNING && miss > SPIKE_MISSES * usualMiss) {
            // At a corner, at a step or beside a spike, the neighbours themselves are bent or skewed as much.
            double bend = Math.abs(outer - inner) / 3;
            double skew = Math.abs(values[at + 2] - values[at - 2] - 2 * (values[at + 1] - values[at - 1]));
            if (miss > 1.5 * bend + 0.625 * skew) {
                values[at] = expected;
            }
            miss = SPIKE_MISSES * usualMiss;
        }
        if (seen < MEMORY) {
            weight = 1.0 / ++seen;
        }
        usualMiss += weight * (miss + LEAST_MISS - usualMiss);
    }

    /** The standard deviation of the recent noise. Infinite while it is being learned, and none before that. */
    public double noise() {
        return seen > 0 && seen < LEARNING ? Double.POSITIVE_INFINITY : usualMiss / MISS_PER_DEVIATION;
    }
}
