package io.beamwatch.analysis.cycles;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Decides at which rows of the {@link CycleBuffer} a cycle begins and ends. */
abstract sealed class CycleCutter permits ValleyCutter, NumberCutter {
    /**
     * The rows of one cycle.
     *
     * @param counted how many cycles have been seen, with this one
     * @param position its place in the count: the same, or the controller's number
     * @param shared whether its last row is also the first of the next, so that the rows around it belong to it in time
     */
    record Span(int from, int peak, int to, long counted, long position, boolean shared) {
        /** How many intervals between readings it lasts. */
        int steps() {
            return to - from + (shared ? 0 : 1);
        }

        /** Two readings of a numbered cycle are its peak and its valley, as the controller found them. */
        boolean isTurnsOnly() {
            return !shared && steps() == 2;
        }
    }

    /** The rows at which the cycle under way began, had its peak, and has got furthest since its last turn. */
    int start;

    int peak;
    int furthest;
    long counted;

    /** Takes the next row, with the controlled signal's value there, and gives the cycle that it shows to have ended. */
    abstract @Nullable Span take(int row, double value, double band);

    /** The cycle under way, if it counts already. */
    abstract @Nullable Span open();

    /** The place in the count of the last cycle that counts. */
    abstract long position();

    /** The same of the cycle under way, whether or not it counts yet. */
    long underWay() {
        return position();
    }

    /** From now on the values are those of another signal. */
    abstract void changeSignal();

    /** One that carries on from here without disturbing this. */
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
