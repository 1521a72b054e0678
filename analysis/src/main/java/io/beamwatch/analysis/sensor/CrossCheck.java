package io.beamwatch.analysis.sensor;

import static java.lang.Math.abs;
import static java.lang.Math.max;

/** Checks a sudden movement of one sensor against the others, to tell whether the beam moved. */
final class CrossCheck {
    /** The least step of an LVDT that counts: in mm, and as a share of its travel so far. */
    private static final double LVDT_STEP = 0.5;

    private static final double LVDT_SHARE = 0.03;

    /** A gauge that debonds falls back by much of its strain. Cracking and yield move it on, and far. */
    private static final double GAUGE_BACK = 500e-6;

    private static final double GAUGE_ON = 10_000e-6;

    /** Another sensor explains a movement if it shows this share of what would go with it. */
    private static final double EXPLAINS = 0.25;

    /** Another sensor counts as moved at this multiple of its usual change, plus this share of its travel. */
    private static final double MOVED_MULTIPLE = 4;

    private static final double MOVED_SHARE = 0.02;

    private final SensorState sensors;
    private final double[] usualChange;

    /** The caller keeps each sensor's usual change from one window to the next up to date in the array. */
    CrossCheck(SensorState sensors, double[] usualChange) {
        this.sensors = sensors;
        this.usualChange = usualChange;
    }

    /** The least step that can be a fault, onwards (the way that loading moves the sensor) or back. */
    double least(int c, boolean onwards) {
        double reach = sensors.reach(c);
        if (sensors.sites.get(c).isLvdt()) {
            return max(LVDT_STEP, LVDT_SHARE * reach);
        }
        return onwards ? max(GAUGE_ON, 2 * reach) : max(GAUGE_BACK, reach / 2);
    }

    /** Whether the beam has no part in what a sensor did between two windows. */
    boolean movedAlone(int c, RunningRanges before, RunningRanges after) {
        double move =
                sensors.hasDirection(c) ? after.beyond(before, c) * sensors.direction(c) : abs(after.beyond(before, c));
        double share = abs(move) / max(sensors.reach(c), abs(move));
        // A sensor that has not moved before may be going either way.
        double way = sensors.hasDirection(c) ? move : 0;
        double loadShare = along(way, sensors.load, before, after) / sensors.reach(sensors.load);
        if (Double.isNaN(move) || loadShare >= EXPLAINS * share) {
            return false;
        }
        boolean othersMoved = hasMoved(sensors.load, before, after);
        if (sensors.sites.get(c).isGauge()) {
            boolean loadKnown = !Double.isNaN(loadShare);
            for (int lvdt : sensors.lvdts) {
                othersMoved |= sensors.healthy[lvdt] && hasMoved(lvdt, before, after);
            }
            return loadKnown && !othersMoved;
        }
        int peer = sensors.peer(c);
        if (move < 0 && !Double.isNaN(loadShare) && (sensors.isRepresentative(c) || !othersMoved)) {
            // No beam rises under a load that stays.
            return true;
        }
        if (peer < 0) {
            return false;
        }
        // Over a support, or with no span known, only a beam that stands still proves anything.
        double ratio = sensors.areTwins(c, peer) || sensors.isRepresentative(c) ? sensors.ratio(c, peer) : 1;
        double followed = ratio * along(way, peer, before, after) / abs(move);
        if (othersMoved) {
            // A crack moves stations unequally, and twins a little so; but its shock can also knock an LVDT off.
            return sensors.areTwins(c, peer) && followed < 0.1 && abs(move) > 4 * least(c, true);
        }
        return followed < EXPLAINS;
    }

    /** How far a sensor went onwards (a positive way), back (negative) or either way (0). */
    private double along(double way, int c, RunningRanges before, RunningRanges after) {
        return way != 0 && sensors.hasDirection(c)
                ? after.beyond(before, c, way * sensors.direction(c))
                : abs(after.beyond(before, c));
    }

    private boolean hasMoved(int c, RunningRanges before, RunningRanges after) {
        return abs(after.beyond(before, c)) > MOVED_MULTIPLE * usualChange[c] + MOVED_SHARE * sensors.reach(c);
    }
}
