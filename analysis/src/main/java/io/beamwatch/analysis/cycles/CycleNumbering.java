package io.beamwatch.analysis.cycles;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;

/** Gives cycles their numbers, which run on from {@code first_cycle} or from a count that the user has set. */
final class CycleNumbering {
    /**
     * A stop within this share of the planned cycles is the planned end: the controller's count may differ from ours.
     */
    private static final double END_TOLERANCE_SHARE = 1e-4;

    private record Setting(double time, long count) {}

    /** A new count waits for the readings of its time, so that it applies to the same cycle live and in a replay. */
    private final Deque<Setting> waiting = new ArrayDeque<>();

    private final OptionalLong planned;
    private long offset;
    private long hidden;
    private long hiddenBeforeStop;

    CycleNumbering(long firstCycle, OptionalLong planned) {
        this.planned = planned;
        offset = firstCycle - 1;
    }

    void set(double time, long count) {
        waiting.addLast(new Setting(time, count));
    }

    /** Applies the counts that were set before the time of the next frame. */
    void reach(double time, CycleCounter counter) {
        while (!waiting.isEmpty() && waiting.getFirst().time < time) {
            offset = waiting.removeFirst().count - counter.position();
            hidden = 0;
            hiddenBeforeStop = 0;
        }
    }

    void hide(CycleTiming.Gap gap) {
        hidden += gap.hidden();
        hiddenBeforeStop += gap.resumed() ? 0 : gap.hidden();
    }

    /** The hidden cycles of the gaps after which the beam was still cycling. */
    long hiddenWhileCycling() {
        return waiting.isEmpty() ? hidden - hiddenBeforeStop : 0;
    }

    boolean isNearlyDone(long count) {
        return planned.isPresent()
                && count + hiddenWhileCycling() + 1 >= (1 - END_TOLERANCE_SHARE) * planned.getAsLong();
    }

    /** The cycles that remain after a count; NaN without a planned end. */
    double toGo(long count) {
        return planned.isPresent() ? (double) Math.max(0, planned.getAsLong() - count) : Double.NaN;
    }

    /** The number of a cycle that has ended, from its position in the count. */
    long of(long counted) {
        return offset + counted;
    }

    /** The number of a cycle if the readings end here, with {@code inAll} cycles counted in total. */
    long atEnd(long counted, long inAll) {
        return waiting.isEmpty() ? of(counted) : waiting.getLast().count - (inAll - counted);
    }

    long hidden() {
        return hidden;
    }

    long hiddenAtEnd() {
        return waiting.isEmpty() ? hidden : 0;
    }
}
