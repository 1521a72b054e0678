package io.beamwatch.analysis.cycles;

import java.util.ArrayDeque;
import java.util.Deque;

/** A pause that the operator has announced. It ends at its time, or once the cycling has stopped and runs again. */
final class PlannedPause {
    private static final int CYCLES_TO_END = 20;

    private record Plan(double time, double until) {}

    /** Plans wait for the readings of their time, so that they fall on the same frame live and afterwards. */
    private final Deque<Plan> waiting = new ArrayDeque<>();

    private double until = Double.NEGATIVE_INFINITY;
    private boolean rested;
    private int cycles;

    void plan(double time, double seconds) {
        waiting.addLast(new Plan(time, time + seconds));
    }

    /** Tells whether a pause is planned at the time of the next frame. */
    boolean reach(double time) {
        while (!waiting.isEmpty() && waiting.getFirst().time < time) {
            until = waiting.removeFirst().until;
            rested = false;
        }
        return time < until;
    }

    void accept(Cycle cycle) {
        rested |= cycle.kind() == Cycle.Kind.PAUSED || cycle.kind() == Cycle.Kind.STATIC;
        cycles = rested && cycle.kind().keepsTime() ? cycles + 1 : 0;
        until = cycles >= CYCLES_TO_END ? Double.NEGATIVE_INFINITY : until;
    }

    /** The seconds that are left of it at a time; 0 without one. */
    double secondsLeft(double time) {
        Plan last = waiting.peekLast();
        double left = last == null ? until - time : last.until - last.time;
        return left > 0 ? left : 0;
    }
}
