package io.beamwatch.analysis.sensor;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.function.Consumer;

/** Finds gauges that have gone open-circuit, and gauges and LVDTs that give no reading any more. */
final class OpenCircuitDetector {
    /** No foil gauge survives this strain. */
    private static final double IMPOSSIBLE = 0.05;

    /** A gauge is at the end of its range if it holds one such strain, to the last digit, as the load moves by a share. */
    private static final double LEAST_RANGE = 2000e-6;

    private static final double LOAD_SHARE = 0.1;
    private static final int FRAMES = 10;
    private static final double SECONDS = 2;
    private static final double SILENT_INTERVALS = 10;

    private final SensorState scene;
    private final Consumer<SensorFault> found;
    private final double[] held;
    private final double[] heldSince;
    private final int[] heldFrames;
    private final RunningRanges loadWhileHeld;
    private final double[] heard;
    private final double[] interval;
    private final int[] missed;

    OpenCircuitDetector(SensorState scene, Consumer<SensorFault> found) {
        this.scene = scene;
        this.found = found;
        held = new double[scene.load];
        heldSince = new double[scene.load];
        heldFrames = new int[scene.load];
        loadWhileHeld = new RunningRanges(scene.load);
        heard = new double[scene.load];
        interval = new double[scene.load];
        missed = new int[scene.load];
        Arrays.fill(heard, Double.NaN);
        Arrays.fill(interval, Double.NaN);
    }

    /** Takes the scene's frame, of which only the marked channels were read by the instrument that sent it. */
    void see(boolean[] own) {
        for (int c : scene.lvdts) {
            if (own[c]) {
                listen(c);
            }
        }
        for (int c : scene.gauges) {
            if (own[c]) {
                listen(c);
                checkRange(c, scene.now[c]);
            }
        }
    }

    /** A channel that comes in only some frames is silent only after many of its own intervals. */
    private void listen(int c) {
        double silence = scene.time - heard[c];
        if (!Double.isNaN(scene.now[c])) {
            interval[c] = silence;
            heard[c] = scene.time;
            missed[c] = 0;
        } else if (++missed[c] >= FRAMES && silence > SECONDS && silence > SILENT_INTERVALS * interval[c]) {
            found.accept(new SensorFault(c, SensorFault.Kind.SILENT, heard[c], Double.NaN));
            interval[c] = Double.NaN;
        }
    }

    private void checkRange(int c, double strain) {
        if (abs(strain) > IMPOSSIBLE && scene.sound[c] && scene.loaded()) {
            found.accept(new SensorFault(c, SensorFault.Kind.OPEN, scene.time, strain));
        } else if (strain != held[c]) {
            held[c] = strain;
            heldFrames[c] = 0;
        } else if (abs(strain) >= LEAST_RANGE && scene.sound[c]) {
            if (heldFrames[c]++ == 0) {
                heldSince[c] = scene.time;
                loadWhileHeld.clear(c);
            }
            loadWhileHeld.add(c, scene.now[scene.load]);
            if (heldFrames[c] >= FRAMES
                    && scene.time - heldSince[c] > SECONDS
                    && scene.loaded()
                    && loadWhileHeld.width(c) > LOAD_SHARE * scene.reach(scene.load)) {
                found.accept(new SensorFault(c, SensorFault.Kind.OPEN, heldSince[c], strain));
                heldFrames[c] = 0;
            }
        }
    }
}
