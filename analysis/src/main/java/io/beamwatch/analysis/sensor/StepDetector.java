package io.beamwatch.analysis.sensor;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds LVDTs and gauges that jump, fall off or are set back by hand.
 *
 * <p>Time is cut into windows, which in a fatigue test hold whole cycles. A sensor comes under suspicion at the frame in
 * which it leaves the last window's band far faster than usual, with no {@link CrossCheck witness}. That is a step if it
 * is still so a window later, and the step is measured once the sensor has come to rest.
 */
final class StepDetector {
    private static final double USUAL_PACES = 3;
    private static final double PACE_MEMORY = 0.9;
    private static final int LONGEST_UNREST = 60;

    /** Hears of suspicions, and how they end. */
    interface Court {
        void suspect(int channel);

        /** Ends a suspicion, with the step or with NaN. */
        void verdict(int channel, double since, double step);
    }

    private static final class Suspicion {
        final RunningRanges before;
        final double since;
        final double drift;
        int windows;

        Suspicion(RunningRanges before, double since, double drift) {
            this.before = before;
            this.since = since;
            this.drift = drift;
        }
    }

    private final SensorState scene;
    private final Court court;
    private final CrossCheck witnesses;
    private final double seconds;
    private final int frames;
    private final int[] watched;
    private final double[] pace;
    private final double[] drift;
    private final double[] floor;
    private final double[] ceiling;
    private final @Nullable Suspicion[] suspicions;

    /** The present window has missed some of these series, so it is no measure of them. */
    private final boolean[] partial;

    private RunningRanges earlier;
    private RunningRanges current;
    private double opened = Double.NaN;
    private int count;

    /** A detector whose windows last at least so many seconds and so many frames. */
    StepDetector(SensorState scene, double seconds, int frames, Court court) {
        this.scene = scene;
        this.seconds = seconds;
        this.frames = frames;
        this.court = court;
        int series = scene.now.length;
        watched = IntStream.concat(IntStream.of(scene.lvdts), IntStream.of(scene.gauges))
                .toArray();
        pace = new double[series];
        drift = new double[series];
        floor = new double[series];
        ceiling = new double[series];
        suspicions = new Suspicion[series];
        partial = new boolean[series];
        earlier = new RunningRanges(series);
        current = new RunningRanges(series);
        witnesses = new CrossCheck(scene, pace);
        Arrays.fill(pace, Double.NaN);
        IntStream.range(0, series).forEach(this::forget);
    }

    /** Takes the scene's frame, and tells whether it began a new window. */
    boolean see() {
        boolean turned = count >= frames && scene.time - opened >= seconds;
        if (turned) {
            turn();
        }
        if (count++ == 0) {
            opened = scene.time;
        }
        double[] now = scene.now;
        current.add(now);
        for (int c : watched) {
            if (now[c] > ceiling[c] || now[c] < floor[c]) {
                examine(c);
            }
        }
        return turned;
    }

    /** The last whole window. */
    RunningRanges window() {
        return earlier;
    }

    /** Drops what is known of a sensor's level, and any suspicion of it. */
    void forget(int c) {
        earlier.clear(c);
        current.clear(c);
        partial[c] = count > 0;
        suspicions[c] = null;
        disarm(c);
    }

    private void disarm(int c) {
        floor[c] = Double.NaN;
        ceiling[c] = Double.NaN;
    }

    private void examine(int c) {
        if (scene.underSuspicion[c]) {
            disarm(c);
        } else if (scene.loaded() && witnesses.movedAlone(c, earlier, current)) {
            court.suspect(c);
            suspicions[c] = new Suspicion(earlier.copy(), scene.time, drift[c]);
            disarm(c);
        } else {
            double further = abs(current.beyond(earlier, c)) / 2;
            floor[c] = Math.min(floor[c], current.low(c) - further);
            ceiling[c] = Math.max(ceiling[c], current.high(c) + further);
        }
    }

    private void turn() {
        for (int c = 0; c < pace.length; c++) {
            Suspicion suspicion = suspicions[c];
            double move = abs(current.beyond(earlier, c));
            if (suspicion != null) {
                judge(c, suspicion);
            } else if (!Double.isNaN(move) && !scene.underSuspicion[c]) {
                double remembered = PACE_MEMORY * pace[c] + 1e-30;
                pace[c] = remembered > move ? remembered : move;
                drift[c] = current.middle(c) - earlier.middle(c);
            }
            if (partial[c]) {
                current.clear(c);
                partial[c] = false;
            }
        }
        RunningRanges spare = earlier;
        earlier = current;
        current = spare;
        current.clear();
        count = 0;
        for (int c : watched) {
            if (scene.underSuspicion[c] || earlier.isEmpty(c)) {
                disarm(c);
            } else {
                boolean rising = scene.sense(c) > 0;
                floor[c] = earlier.low(c) - witnesses.least(c, !rising) - USUAL_PACES * pace[c];
                ceiling[c] = earlier.high(c) + witnesses.least(c, rising) + USUAL_PACES * pace[c];
            }
        }
    }

    private void judge(int c, Suspicion suspicion) {
        RunningRanges before = suspicion.before;
        // The first window to end is the one that the jump fell in.
        if (++suspicion.windows == 1) {
            return;
        }
        double least = witnesses.least(c, false);
        boolean cleared = suspicion.windows == 2
                && !(current.shift(before, c) > least / 2 && witnesses.movedAlone(c, before, current));
        boolean restless = current.width(c) > before.width(c) + least / 4 + USUAL_PACES * pace[c];
        if (!cleared && restless && suspicion.windows < LONGEST_UNREST) {
            return;
        }
        double step = current.middle(c) - before.middle(c) - beamsPart(c, suspicion);
        suspicions[c] = null;
        court.verdict(c, suspicion.since, cleared || abs(step) < least / 2 ? Double.NaN : step);
    }

    /** How far the beam has moved a sensor meanwhile: by another LVDT, or else at the rate from before. */
    private double beamsPart(int c, Suspicion suspicion) {
        int peer = scene.peer(c);
        double byPeer = peer < 0
                ? Double.NaN
                : scene.ratio(c, peer)
                        * scene.sense(c)
                        * scene.sense(peer)
                        * (current.middle(peer) - suspicion.before.middle(peer));
        return Double.isNaN(byPeer) ? suspicion.drift * suspicion.windows : byPeer;
    }
}
