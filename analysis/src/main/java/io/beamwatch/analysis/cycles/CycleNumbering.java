package io.beamwatch.analysis.cycles;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;

/** Gives cycles their numbers, which run on from {@code first_cycle} or from a count that the user has set. */
final class CycleNumbering {
    /** A controller and this count may differ by this share at the planned end without the stop being a surprise. */
    private static final double NEARLY_DONE = 1e-4;

    private record Setting(double time, long count) {}

    /** Settings wait for the readings of their time, so that they fall on the same cycle live and afterwards. */
    private final Deque<Setting> waiting = new ArrayDeque<>();

    private final OptionalLong planned;
    private long offset;
    private long hidden;
    private long doubtful;

    CycleNumbering(long firstCycle, OptionalLong planned) {
        this.planned = planned;
        offset = firstCycle - 1;
    }

    void set(double time, long count) {
        waiting.addLast(new Setting(time, count));
    }

    /** Puts into force what was set before the time of the next frame. */
    void reach(double time, CycleCounter counter) {
        while (!waiting.isEmpty() && waiting.getFirst().time < time) {
            offset = waiting.removeFirst().count - counter.position();
            hidden = 0;
            doubtful = 0;
        }
    }

    void hide(CycleTiming.Gap gap) {
        hidden += gap.hidden();
        doubtful += gap.resumed() ? 0 : gap.hidden();
    }

    /** The hidden cycles of the gaps after which the beam was still cycling. */
    long surelyHidden() {
        return waiting.isEmpty() ? hidden - doubtful : 0;
    }

    boolean isNearlyDone(long count) {
        return planned.isPresent() && count + surelyHidden() + 1 >= (1 - NEARLY_DONE) * planned.getAsLong();
    }

    /** The cycles that are left after so many; NaN without a planned end. */
    double toGo(long count) {
        return planned.isPresent() ? (double) Math.max(0, planned.getAsLong() - count) : Double.NaN;
    }

    /** The number of a cycle that has ended, from its place in the count. */
    long of(long counted) {
        return offset + counted;
    }

    /** The number of a cycle if the readings end here, when so many have been counted in all. */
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
