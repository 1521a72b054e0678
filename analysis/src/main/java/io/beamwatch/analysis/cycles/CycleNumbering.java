package io.beamwatch.analysis.cycles;

import java.util.ArrayDeque;
import java.util.Deque;

/** Gives cycles their numbers, which run on from {@code first_cycle} or from a count that the user has set. */
final class CycleNumbering {
    private record Setting(double time, long count) {}

    /** Settings wait for the readings of their time, so that they fall on the same cycle live and afterwards. */
    private final Deque<Setting> waiting = new ArrayDeque<>();

    private long offset;
    private long hidden;
    private long doubtful;

    CycleNumbering(long firstCycle) {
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
