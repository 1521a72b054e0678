package io.beamwatch.analysis.sensor;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.function.Consumer;

/**
 * Finds an LVDT that stands still in a static test while the beam moves on. It is held against its twin, or else against
 * another station, or else against a load that rises to new heights.
 */
final class StickingDetector {
    /** Friction holds any LVDT for a moment. The beam must move by this many mm, and by this share of its travel. */
    private static final double MOVED = 0.5;

    private static final double MOVED_SHARE = 0.05;

    /** Stuck is less than this share of the movement of a twin; of what any other guide suggests, a third of it. */
    private static final double STILL = 0.15;

    /** The guide must get there in stages, or it may be the one that jumped. */
    private static final int STAGES = 4;

    private static final int OWN = 0;
    private static final int GUIDE = 1;
    private static final int LOAD = 2;

    private final SensorState scene;
    private final int channel;
    private final double leastSeconds;
    private final Consumer<SensorFault> found;
    private final RunningRanges since = new RunningRanges(3);
    private int guide = -1;
    private double startTime;
    private double ownStart;
    private double guideStart;
    private double needed;
    private double ratio;
    private double nextStage;
    private int stages;

    /** A detector that lets the guide lead by so many seconds, as it may when it comes from another instrument. */
    StickingDetector(SensorState scene, int channel, double leastSeconds, Consumer<SensorFault> found) {
        this.scene = scene;
        this.channel = channel;
        this.leastSeconds = leastSeconds;
        this.found = found;
    }

    void see() {
        if (!scene.sound[channel] || !scene.loaded()) {
            forget();
            return;
        }
        if (guide < 0 || !scene.sound[guide]) {
            begin();
        }
        double own = scene.now[channel];
        double led = guideValue();
        if (since.holds(GUIDE, led) && since.holds(OWN, own) && stages < STAGES) {
            return;
        }
        if (Double.isNaN(own + led + ownStart + guideStart)) {
            guide = Double.isNaN(ownStart + guideStart) ? -1 : guide;
            return;
        }
        since.add(OWN, own);
        since.add(GUIDE, led);
        since.add(LOAD, scene.now[scene.load]);
        double moved = since.width(GUIDE);
        if (moved > nextStage) {
            stages++;
            nextStage = moved + needed / 10;
        }
        double net = abs(led - guideStart);
        if (net >= needed / 2 && abs(own - ownStart) >= (isTwin() ? 0.5 : 0.2) * ratio * net) {
            begin();
        } else if (moved >= needed && stages >= STAGES && scene.time - startTime >= leastSeconds) {
            judge(moved, led);
        }
    }

    void forget() {
        guide = -1;
    }

    private void judge(double moved, double led) {
        boolean beamMoved =
                (led - guideStart) * scene.sense(guide) > 0 || since.width(LOAD) > 0.02 * scene.reach(scene.load);
        double still = (isTwin() ? STILL : STILL / 3) * ratio * moved;
        if (beamMoved && since.width(OWN) < still) {
            found.accept(new SensorFault(channel, SensorFault.Kind.STUCK, startTime, scene.now[channel]));
            forget();
        } else if (!beamMoved || moved > 8 * needed) {
            begin();
        }
    }

    private boolean isTwin() {
        return guide != scene.load && scene.areTwins(channel, guide);
    }

    private double guideValue() {
        return guide == scene.load ? scene.reach(guide) * scene.sense(guide) : scene.now[guide];
    }

    private void begin() {
        int peer = scene.peer(channel);
        guide = peer < 0 ? scene.load : peer;
        double reach = scene.reach(guide);
        if (peer < 0) {
            needed = 4 * MOVED_SHARE * reach;
            ratio = scene.reach(channel) > MOVED ? scene.reach(channel) / reach : 0;
        } else {
            needed = (isTwin() ? 1 : 2) * max(MOVED, MOVED_SHARE * reach);
            ratio = scene.ratio(channel, peer);
        }
        // A support need not settle, and without a span any LVDT may be over one.
        ratio = isTwin() || scene.isTelling(channel) ? ratio : 0;
        startTime = scene.time;
        ownStart = scene.now[channel];
        guideStart = guideValue();
        since.clear();
        stages = 0;
        nextStage = needed / 10;
    }
}
