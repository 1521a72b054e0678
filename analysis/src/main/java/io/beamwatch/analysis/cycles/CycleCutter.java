package io.beamwatch.analysis.cycles;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Decides at which rows of the {@link CycleBuffer} a cycle begins and ends. */
abstract sealed class CycleCutter permits ValleyCutter, NumberCutter {
    /**
     * The rows of one cycle.
     *
     * @param counted how many cycles have been seen, with this one
     * @param position its position in the count: equal to {@code counted}, or the controller's number
     * @param shared whether its last row is also the first of the next cycle, with no time skipped between them
     */
    record Span(int from, int peak, int to, long counted, long position, boolean shared) {
        /** How many intervals between readings it lasts. */
        int steps() {
            return to - from + (shared ? 0 : 1);
        }

        /** Whether the controller stored only this cycle's peak and valley. */
        boolean isPeakAndValleyOnly() {
            return !shared && steps() == 2;
        }
    }

    /** The rows of the current cycle's start, of its peak, and of the extreme value since the last peak or valley. */
    int start;

    int peak;
    int furthest;
    long counted;

    /** Takes the next row and the controlled signal's value in it. Returns the cycle that has just ended, if any. */
    abstract @Nullable Span take(int row, double value, double band);

    /** The current cycle, if it is already counted. */
    abstract @Nullable Span open();

    /** The position of the last counted cycle. */
    abstract long position();

    /** The position of the current cycle, even if it is not yet counted. */
    long underWay() {
        return position();
    }

    /** From now on the values are those of another signal. */
    abstract void changeSignal();

    /** An independent copy in the same state. */
    abstract CycleCutter copy();

    final <T extends CycleCutter> T withRows(T copy) {
        copy.start = start;
        copy.peak = peak;
        copy.furthest = furthest;
        copy.counted = counted;
        return copy;
    }

    final void move(IntUnaryOperator place) {
        start = place.applyAsInt(start);
        peak = place.applyAsInt(peak);
        furthest = place.applyAsInt(furthest);
    }
}
