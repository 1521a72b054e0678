package io.beamwatch.acquisition.condition;

import io.beamwatch.analysis.readings.Samples;
import io.beamwatch.analysis.signal.UsualInterval;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One source's frames while they wait to be merged with the others'. */
final class SourceQueue {
    /** A value is held or interpolated over a gap of this many seconds, or of this many intervals if that is longer. */
    private static final double STALE_SECONDS = 2;

    private static final double STALE_STEPS = 5;

    /** A live frame may arrive this many seconds after a frame of the same time from another source. */
    private static final double DELAY_SECONDS = 0.5;

    private final int[] channels;
    private final boolean alwaysAwaited;
    private final UsualInterval step = new UsualInterval();
    private final UsualInterval betweenArrivals = new UsualInterval();
    private final Deque<Samples> waiting = new ArrayDeque<>();
    private int next;
    private @Nullable Samples passedBlock;
    private int passed;
    private double newest = Double.NEGATIVE_INFINITY;
    private double newestArrival = Double.POSITIVE_INFINITY;

    /**
     * A queue for the channels with these indexes.
     *
     * @param alwaysAwaited whether live results wait for this source however slow it is
     */
    SourceQueue(int[] channels, boolean alwaysAwaited) {
        this.channels = channels;
        this.alwaysAwaited = alwaysAwaited;
    }

    /** The seconds over which a value may be held or interpolated. */
    static double staleAfter(UsualInterval step) {
        return Math.max(STALE_SECONDS, STALE_STEPS * step.seconds());
    }

    void add(Samples block) {
        waiting.add(block);
        newest = block.time()[block.count() - 1];
    }

    double newest() {
        return newest;
    }

    /**
     * The time up to which frames need not wait for this source, in a recording that has come to a time. They wait
     * for as long as its next frame could still be interpolated to, so that live results are those of a replay.
     */
    double awaitedAfter(double now) {
        if (newest != newestArrival) {
            betweenArrivals.add(newest - newestArrival);
            newestArrival = newest;
        }
        boolean quick = Math.max(step.seconds(), betweenArrivals.seconds()) <= STALE_SECONDS;
        boolean due = now - newest <= Math.max(staleAfter(step), staleAfter(betweenArrivals)) + DELAY_SECONDS;
        return due && (quick || alwaysAwaited) ? newest : Math.max(newest, now - DELAY_SECONDS);
    }

    /** The time of the first frame that waits; infinite if none does. */
    double nextTime() {
        return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.getFirst().time()[next];
    }

    /** Writes the next frame's values into a row of the columns, and moves on. */
    void pass(double[][] columns, int row) {
        Samples block = waiting.getFirst();
        if (passedBlock != null) {
            step.add(block.time()[next] - passedBlock.time()[passed]);
        }
        for (int channel : channels) {
            columns[channel][row] = block.channel(channel)[next];
        }
        passedBlock = block;
        passed = next++;
        if (next == block.count()) {
            waiting.removeFirst();
            next = 0;
        }
    }

    /** Writes the values at another source's time: between two frames, or else the last if it is recent. */
    void estimate(double time, double[][] columns, int row) {
        double before =
                passedBlock == null ? Double.NEGATIVE_INFINITY : passedBlock.time()[passed];
        double after = nextTime();
        double stale = staleAfter(step);
        for (int channel : channels) {
            double value = Double.NaN;
            if (after == time) {
                value = waiting.getFirst().channel(channel)[next];
            } else if (passedBlock != null && Math.abs(time - before) <= stale) {
                value = passedBlock.channel(channel)[passed];
                if (time > before && after - before <= stale) {
                    value += (waiting.getFirst().channel(channel)[next] - value) * (time - before) / (after - before);
                }
            }
            columns[channel][row] = value;
        }
    }
}
