package io.beamwatch.analysis.cycles;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;

/**
 * Detects that the cycling has stopped for too long. A pause that the operator has announced is allowed, until its time
 * is over or the cycling has stopped and started again.
 */
final class StopDetector {
    private static final int CYCLES_TO_END_PAUSE = 20;

    private record Plan(double time, double until) {}

    private final double longestPause;

    /** A plan waits for the readings of its time, so that it applies to the same frame live and in a replay. */
    private final Deque<Plan> waiting = new ArrayDeque<>();

    private double now = Double.NaN;
    private double pauseUntil = Double.NEGATIVE_INFINITY;
    private double stoppedAt = Double.NaN;
    private boolean rested;
    private int cycles;

    StopDetector(double longestPause) {
        this.longestPause = longestPause;
    }

    void planPause(double time, double seconds) {
        waiting.addLast(new Plan(time, time + seconds));
    }

    /** Takes the time of a frame, and how long the cycling has been stopped by then. */
    void accept(double time, double stillSeconds) {
        now = time;
        while (!waiting.isEmpty() && waiting.getFirst().time < time) {
            pauseUntil = waiting.removeFirst().until;
            rested = false;
        }
        if (isPausing()) {
            stoppedAt = Double.NaN;
        } else if (stillSeconds > longestPause && Double.isNaN(stoppedAt)) {
            stoppedAt = time;
        }
    }

    void accept(Cycle.Kind kind) {
        rested |= kind == Cycle.Kind.PAUSED || kind == Cycle.Kind.STATIC;
        cycles = rested && kind.hasUsualDuration() ? cycles + 1 : 0;
        pauseUntil = cycles >= CYCLES_TO_END_PAUSE ? Double.NEGATIVE_INFINITY : pauseUntil;
        stoppedAt = kind.hasUsualDuration() ? Double.NaN : stoppedAt;
    }

    boolean isPausing() {
        return now < pauseUntil;
    }

    /** The time at which it was found to have stopped, until it runs again. */
    OptionalDouble stoppedAt() {
        return Double.isNaN(stoppedAt) ? OptionalDouble.empty() : OptionalDouble.of(stoppedAt);
    }

    /** What is left of a planned pause; 0 without one. */
    double pauseSeconds() {
        Plan last = waiting.peekLast();
        double left = last == null ? pauseUntil - now : last.until - last.time;
        return left > 0 ? left : 0;
    }
}
