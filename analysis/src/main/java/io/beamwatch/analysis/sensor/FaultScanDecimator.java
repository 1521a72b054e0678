package io.beamwatch.analysis.sensor;

import io.beamwatch.analysis.readings.Samples;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Sensor;

/**
 * Picks the frames of a fast instrument that are worth searching for faults: any in which an LVDT or gauge leaps or is
 * missing, and otherwise a hundred a second, or forty a cycle. No sensor fails more quickly without leaping.
 */
public final class FaultScanDecimator {
    private static final double SECONDS = 0.0095;
    private static final double CYCLES = 0.024;

    /** In mm and unit strain. */
    private static final double LVDT_LEAP = 0.05;

    private static final double GAUGE_LEAP = 50e-6;

    private final double interval;
    private final double[] leaps;
    private final double[] last;
    private double glanced = Double.NEGATIVE_INFINITY;

    public FaultScanDecimator(TestFile test) {
        interval = test.rig().sources().size() > 1
                ? 0
                : Math.min(
                        SECONDS,
                        test.fatigue()
                                .map(fatigue -> CYCLES / fatigue.frequency())
                                .orElse(SECONDS));
        leaps = test.rig().channels().stream()
                .map(Channel::sensor)
                .mapToDouble(sensor ->
                        sensor instanceof Sensor.Lvdt ? LVDT_LEAP : sensor instanceof Sensor.Gauge ? GAUGE_LEAP : 0)
                .toArray();
        last = new double[leaps.length];
    }

    /** For each frame, whether to search it. */
    public boolean[] pick(Samples frames) {
        boolean[] picked = new boolean[frames.count()];
        for (int channel = 0; channel < leaps.length; channel++) {
            if (leaps[channel] > 0) {
                last[channel] = markLeaps(frames.channel(channel), last[channel], leaps[channel], picked);
            }
        }
        double[] time = frames.time();
        for (int i = 0; i < time.length; i++) {
            picked[i] |= Math.abs(time[i] - glanced) >= interval;
            glanced = picked[i] ? time[i] : glanced;
        }
        return picked;
    }

    private static double markLeaps(double[] values, double before, double leap, boolean[] picked) {
        double previous = before;
        for (int i = 0; i < values.length; i++) {
            boolean calm = Math.abs(values[i] - previous) < leap;
            if (!calm) {
                picked[i] = true;
            }
            previous = values[i];
        }
        return previous;
    }
}
