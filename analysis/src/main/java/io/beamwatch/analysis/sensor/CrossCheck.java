package io.beamwatch.analysis.sensor;

import static java.lang.Math.abs;
import static java.lang.Math.max;

/** Asks the other sensors whether a sudden movement of one was the beam's. */
final class CrossCheck {
    /** The least step of an LVDT that counts: in mm, and as a share of its travel so far. */
    private static final double LVDT_STEP = 0.5;

    private static final double LVDT_SHARE = 0.03;

    /** A gauge that lets go falls back by much of its strain. Cracking and yield move it on, and far. */
    private static final double GAUGE_BACK = 500e-6;

    private static final double GAUGE_ON = 10_000e-6;

    /** A witness explains a movement if it shows this share of what would go with it. */
    private static final double EXPLAINS = 0.25;

    /** A witness is startled by this many times its usual movement, plus this share of its travel. */
    private static final double STARTLING_PACE = 4;

    private static final double STARTLING_SHARE = 0.02;

    private final SensorState scene;
    private final double[] pace;

    /** Witnesses whose usual movement from one window to the next is kept up to date in the given array. */
    CrossCheck(SensorState scene, double[] pace) {
        this.scene = scene;
        this.pace = pace;
    }

    /** The least step that can be a fault, onwards (the way that loading moves the sensor) or back. */
    double least(int c, boolean onwards) {
        double reach = scene.reach(c);
        if (scene.sites.get(c).isLvdt()) {
            return max(LVDT_STEP, LVDT_SHARE * reach);
        }
        return onwards ? max(GAUGE_ON, 2 * reach) : max(GAUGE_BACK, reach / 2);
    }

    /** Whether the beam has no part in what a sensor did between two windows. */
    boolean movedAlone(int c, RunningRanges before, RunningRanges after) {
        double move = scene.hasSense(c) ? after.beyond(before, c) * scene.sense(c) : abs(after.beyond(before, c));
        double share = abs(move) / max(scene.reach(c), abs(move));
        // A sensor that has not moved before may be going either way.
        double way = scene.hasSense(c) ? move : 0;
        double loadShare = along(way, scene.load, before, after) / scene.reach(scene.load);
        if (Double.isNaN(move) || loadShare >= EXPLAINS * share) {
            return false;
        }
        boolean startled = isStartled(scene.load, before, after);
        if (scene.sites.get(c).isGauge()) {
            boolean heard = !Double.isNaN(loadShare);
            for (int lvdt : scene.lvdts) {
                startled |= scene.sound[lvdt] && isStartled(lvdt, before, after);
            }
            return heard && !startled;
        }
        int peer = scene.peer(c);
        if (move < 0 && !Double.isNaN(loadShare) && (scene.isTelling(c) || !startled)) {
            // No beam rises under a load that stays.
            return true;
        }
        if (peer < 0) {
            return false;
        }
        // Over a support, or with no span known, only a beam that stands still proves anything.
        double ratio = scene.areTwins(c, peer) || scene.isTelling(c) ? scene.ratio(c, peer) : 1;
        double followed = ratio * along(way, peer, before, after) / abs(move);
        if (startled) {
            // A crack moves stations unequally, and twins a little so; but its shock can also knock an LVDT off.
            return scene.areTwins(c, peer) && followed < 0.1 && abs(move) > 4 * least(c, true);
        }
        return followed < EXPLAINS;
    }

    /** How far a witness went onwards (a positive way), back (negative) or either way (0). */
    private double along(double way, int c, RunningRanges before, RunningRanges after) {
        return way != 0 && scene.hasSense(c)
                ? after.beyond(before, c, way * scene.sense(c))
                : abs(after.beyond(before, c));
    }

    private boolean isStartled(int c, RunningRanges before, RunningRanges after) {
        return abs(after.beyond(before, c)) > STARTLING_PACE * pace[c] + STARTLING_SHARE * scene.reach(c);
    }
}
