package io.beamwatch.analysis.sensor;

import java.util.function.Consumer;

/** Finds an LVDT that has stopped swinging in a fatigue test, while the load cycles on. */
final class LostSwingDetector {
    private static final int WINDOWS = 3;

    /** Stuck is less than this share of the swing that is expected. */
    private static final double STILL = 0.2;

    /** A swing of fewer mm is lost in friction and noise. */
    private static final double LEAST_SWING = 0.1;

    private final SensorState scene;
    private final double loadRange;
    private final Consumer<SensorFault> found;
    private final double[] compliance;
    private final int[] stillWindows;
    private final double[] since;

    LostSwingDetector(SensorState scene, double loadRange, Consumer<SensorFault> found) {
        this.scene = scene;
        this.loadRange = loadRange;
        this.found = found;
        compliance = new double[scene.load];
        stillWindows = new int[scene.load];
        since = new double[scene.load];
    }

    /** Takes a window that holds whole cycles. */
    void see(RunningRanges window) {
        double load = window.width(scene.load);
        for (int c : scene.lvdts) {
            int peer = scene.peer(c);
            boolean twinned = peer >= 0 && scene.areTwins(c, peer);
            double expected = twinned ? window.width(peer) : scene.isTelling(c) ? compliance[c] * load : 0;
            boolean judged = scene.sound[c] && load > loadRange / 2 && !window.isEmpty(c);
            if (judged && expected > LEAST_SWING && window.width(c) < STILL * expected) {
                if (++stillWindows[c] == WINDOWS) {
                    found.accept(new SensorFault(c, SensorFault.Kind.STUCK, since[c], window.middle(c)));
                }
            } else {
                stillWindows[c] = 0;
                since[c] = scene.time;
                compliance[c] += judged ? (window.width(c) / load - compliance[c]) / 20 : 0;
            }
        }
    }
}
