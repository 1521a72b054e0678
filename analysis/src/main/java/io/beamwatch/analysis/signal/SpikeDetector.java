package io.beamwatch.analysis.signal;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import io.beamwatch.config.rig.Sensor;

/**
 * Finds the lone spikes of one channel: readings far from both neighbours, which agree with each other.
 *
 * <p>"Far" is measured by the channel's own recent steps. So the top of a sine is never a spike, and neither is a peak
 * that the beam climbed to, however suddenly it fails afterwards.
 */
public final class SpikeDetector {
    private static final double SPIKE_STEP_RATIO = 8;
    private static final double SHARE_OF_LARGEST = 0.02;
    private static final int STEPS_REMEMBERED = 32;

    /** More spikes than this in close succession are taken as the real signal. */
    private static final int MAX_SPIKES_IN_BURST = 4;

    private final double floor;
    private double last = Double.NaN;
    private double pending = Double.NaN;
    private double usualStep;
    private double largest;
    private int steps;
    private int sinceSpike = MAX_SPIKES_IN_BURST;
    private int spikesInBurst;

    public SpikeDetector(Sensor sensor) {
        // In N, mm and unit strain: less than this harms no result, and may be one count of a converter.
        floor = sensor instanceof Sensor.LoadCell
                ? 50
                : sensor instanceof Sensor.Lvdt ? 0.05 : sensor instanceof Sensor.Gauge ? 20e-6 : 0;
    }

    /** Whether a value is too far from the last accepted reading to be accepted before the next has come. */
    public boolean isFar(double value) {
        double distance = abs(value - last);
        return distance > SPIKE_STEP_RATIO * usualStep && distance > floor + SHARE_OF_LARGEST * largest && steps >= 2;
    }

    /** Whether the latest reading may be a spike, which the next one will show. */
    public boolean hasPending() {
        return !Double.isNaN(pending);
    }

    /** Takes a reading, and tells whether it shows the one before to have been a spike. */
    public boolean next(double value) {
        boolean spike = hasPending() && settle(value);
        if (isFar(value)) {
            pending = value;
        } else {
            learn(value);
        }
        return spike;
    }

    /**
     * Takes readings as {@link #next} would, up to the first that is far or missing, and gives its index. It is for speed:
     * nearly every reading passes through here, and the loop keeps its state in local variables.
     */
    public int acceptNear(double[] values, int from) {
        if (hasPending() || steps < STEPS_REMEMBERED || sinceSpike < MAX_SPIKES_IN_BURST) {
            return from;
        }
        double previous = last;
        double usual = usualStep;
        double peak = largest;
        int i = from;
        for (; i < values.length; i++) {
            double step = abs(values[i] - previous);
            if (!(step <= SPIKE_STEP_RATIO * usual || step <= floor + SHARE_OF_LARGEST * peak)) {
                break;
            }
            usual = averaged(usual, step);
            previous = values[i];
            peak = abs(previous) > peak ? abs(previous) : peak;
        }
        last = previous;
        usualStep = usual;
        largest = peak;
        return i;
    }

    /** The tiny term keeps a constant signal from decaying into subnormal numbers, which are slow. */
    private static double averaged(double usual, double step) {
        return usual + (step + 1e-30 - usual) * (1.0 / STEPS_REMEMBERED);
    }

    private boolean settle(double value) {
        boolean spike = false;
        double height = min(abs(pending - last), abs(pending - value));
        if (abs(value - last) < height / 2) {
            spikesInBurst = sinceSpike < MAX_SPIKES_IN_BURST ? spikesInBurst + 1 : 1;
            sinceSpike = 0;
            spike = spikesInBurst <= MAX_SPIKES_IN_BURST;
        }
        if (spike) {
            pending = Double.NaN;
        } else {
            acceptPending();
        }
        return spike;
    }

    /** Accepts the pending reading, if there is one, as no spike. */
    public void acceptPending() {
        if (hasPending()) {
            // The signal has started to move, and its next step may be as long as this one.
            usualStep = Math.max(usualStep, 2 * abs(pending - last) / SPIKE_STEP_RATIO);
            learn(pending);
            pending = Double.NaN;
        }
    }

    private void learn(double value) {
        double step = abs(value - last);
        if (!Double.isNaN(step)) {
            usualStep = steps < STEPS_REMEMBERED ? usualStep + (step - usualStep) / ++steps : averaged(usualStep, step);
        }
        if (abs(value) > largest) {
            largest = abs(value);
        }
        if (sinceSpike < MAX_SPIKES_IN_BURST) {
            sinceSpike++;
        }
        last = value;
    }
}
