package io.beamwatch.analysis.sensor;

import io.beamwatch.analysis.readings.Samples;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Sensor;

/**
 * Picks the frames of a fast instrument that are worth searching for faults: any in which an LVDT or gauge jumps or is
 * missing, and otherwise a hundred a second, or forty a cycle. A faster fault always shows as a jump.
 */
public final class FaultScanDecimator {
    private static final double INTERVAL_SECONDS = 0.0095;
    private static final double INTERVAL_CYCLES = 0.024;

    private static final double LVDT_JUMP_MM = 0.05;

    private static final double GAUGE_JUMP_STRAIN = 50e-6;

    private final double interval;
    private final double[] jumps;
    private final double[] last;
    private double lastPicked = Double.NEGATIVE_INFINITY;

    public FaultScanDecimator(TestFile test) {
        interval = test.rig().sources().size() > 1
                ? 0
                : Math.min(
                        INTERVAL_SECONDS,
                        test.fatigue()
                                .map(fatigue -> INTERVAL_CYCLES / fatigue.frequency())
                                .orElse(INTERVAL_SECONDS));
        jumps = test.rig().channels().stream()
                .map(Channel::sensor)
                .mapToDouble(sensor -> sensor instanceof Sensor.Lvdt
                        ? LVDT_JUMP_MM
                        : sensor instanceof Sensor.Gauge ? GAUGE_JUMP_STRAIN : 0)
                .toArray();
        last = new double[jumps.length];
    }

    /** For each frame, whether to search it. */
    public boolean[] pick(Samples frames) {
        boolean[] picked = new boolean[frames.count()];
        for (int channel = 0; channel < jumps.length; channel++) {
            if (jumps[channel] > 0) {
                last[channel] = markJumps(frames.channel(channel), last[channel], jumps[channel], picked);
            }
        }
        double[] time = frames.time();
        for (int i = 0; i < time.length; i++) {
            picked[i] |= Math.abs(time[i] - lastPicked) >= interval;
            lastPicked = picked[i] ? time[i] : lastPicked;
        }
        return picked;
    }

    private static double markJumps(double[] values, double before, double jump, boolean[] picked) {
        double previous = before;
        for (int i = 0; i < values.length; i++) {
            boolean steady = Math.abs(values[i] - previous) < jump;
            if (!steady) {
                picked[i] = true;
            }
            previous = values[i];
        }
        return previous;
    }
}
