package io.beamwatch.analysis.sensor;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.function.Consumer;

/**
 * Finds an LVDT that stands still in a static test while the beam moves on. It is compared with its twin, or else
 * against another station, or else against a load that rises beyond its earlier maximum.
 */
final class StickingDetector {
    /** Friction holds any LVDT for a moment. The beam must move by this many mm, and by this share of its travel. */
    private static final double MOVED = 0.5;

    private static final double MOVED_SHARE = 0.05;

    /** Stuck is less than this share of the movement of a twin; of what any other reference suggests, a third of it. */
    private static final double STILL = 0.15;

    /** The reference must get there in stages, or it may be the one that jumped. */
    private static final int STAGES = 4;

    private static final int OWN = 0;
    private static final int REFERENCE = 1;
    private static final int LOAD = 2;

    private final SensorState sensors;
    private final int channel;
    private final double leastSeconds;
    private final Consumer<SensorFault> found;
    private final RunningRanges since = new RunningRanges(3);
    private int reference = -1;
    private double startTime;
    private double ownStart;
    private double referenceStart;
    private double needed;
    private double ratio;
    private double nextStage;
    private int stages;

    /** A detector that lets the reference lead by so many seconds, as it may when it comes from another instrument. */
    StickingDetector(SensorState sensors, int channel, double leastSeconds, Consumer<SensorFault> found) {
        this.sensors = sensors;
        this.channel = channel;
        this.leastSeconds = leastSeconds;
        this.found = found;
    }

    void accept() {
        if (!sensors.healthy[channel] || !sensors.loaded()) {
            forget();
            return;
        }
        if (reference < 0 || !sensors.healthy[reference]) {
            begin();
        }
        double own = sensors.now[channel];
        double referenceNow = referenceValue();
        if (since.holds(REFERENCE, referenceNow) && since.holds(OWN, own) && stages < STAGES) {
            return;
        }
        if (Double.isNaN(own + referenceNow + ownStart + referenceStart)) {
            reference = Double.isNaN(ownStart + referenceStart) ? -1 : reference;
            return;
        }
        since.add(OWN, own);
        since.add(REFERENCE, referenceNow);
        since.add(LOAD, sensors.now[sensors.load]);
        double moved = since.width(REFERENCE);
        if (moved > nextStage) {
            stages++;
            nextStage = moved + needed / 10;
        }
        double net = abs(referenceNow - referenceStart);
        if (net >= needed / 2 && abs(own - ownStart) >= (isTwin() ? 0.5 : 0.2) * ratio * net) {
            begin();
        } else if (moved >= needed && stages >= STAGES && sensors.time - startTime >= leastSeconds) {
            evaluate(moved, referenceNow);
        }
    }

    void forget() {
        reference = -1;
    }

    private void evaluate(double moved, double referenceNow) {
        boolean beamMoved = (referenceNow - referenceStart) * sensors.direction(reference) > 0
                || since.width(LOAD) > 0.02 * sensors.reach(sensors.load);
        double still = (isTwin() ? STILL : STILL / 3) * ratio * moved;
        if (beamMoved && since.width(OWN) < still) {
            found.accept(new SensorFault(channel, SensorFault.Kind.STUCK, startTime, sensors.now[channel]));
            forget();
        } else if (!beamMoved || moved > 8 * needed) {
            begin();
        }
    }

    private boolean isTwin() {
        return reference != sensors.load && sensors.areTwins(channel, reference);
    }

    private double referenceValue() {
        return reference == sensors.load
                ? sensors.reach(reference) * sensors.direction(reference)
                : sensors.now[reference];
    }

    private void begin() {
        int peer = sensors.peer(channel);
        reference = peer < 0 ? sensors.load : peer;
        double reach = sensors.reach(reference);
        if (peer < 0) {
            needed = 4 * MOVED_SHARE * reach;
            ratio = sensors.reach(channel) > MOVED ? sensors.reach(channel) / reach : 0;
        } else {
            needed = (isTwin() ? 1 : 2) * max(MOVED, MOVED_SHARE * reach);
            ratio = sensors.ratio(channel, peer);
        }
        // A support need not settle, and without a span any LVDT may be over one.
        ratio = isTwin() || sensors.isRepresentative(channel) ? ratio : 0;
        startTime = sensors.time;
        ownStart = sensors.now[channel];
        referenceStart = referenceValue();
        since.clear();
        stages = 0;
        nextStage = needed / 10;
    }
}
