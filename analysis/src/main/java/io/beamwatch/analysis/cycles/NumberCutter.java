package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.signal.PeakValleyDetector;
import org.jspecify.annotations.Nullable;

/**
 * Starts a new cycle where the controller's number changes, so cycles are measured even if only one in a thousand is
 * stored. A number that restarts, as at the controller's next step, is added to the count so far. A later 0 is ignored,
 * because a broken link also reads 0.
 */
final class NumberCutter extends CycleCutter {
    /** A number that is sent once a second stays the same for some cycles, but not for this many. */
    private static final int MAX_PEAKS_PER_NUMBER = 100;

    private static final double MAX_CYCLE_NUMBER = 1e15;

    /** After this number a 16-bit register reads 0, which is the next cycle. */
    private static final long MAX_16_BIT_NUMBER = 65_535;

    private final CycleBuffer buffer;
    private final int column;
    private PeakValleyDetector turns = new PeakValleyDetector();
    private long number = -1;
    private long carried;
    private double top = Double.NEGATIVE_INFINITY;
    private int peaks;
    private double lastRead;

    /** 0.5 if the controller counts half-cycles and the stored cycles begin at the odd ones; otherwise 0. */
    private double phase;

    /** {@code earlier} is the number of cycles before this run. The controller's number may or may not include them. */
    NumberCutter(CycleBuffer buffer, int column, long earlier) {
        this.buffer = buffer;
        this.column = column;
        carried = Math.max(0, earlier);
    }

    @Override
    @Nullable
    Span take(int row, double value, double band) {
        double read = buffer.column(column)[row];
        phase = read > lastRead + 1 ? (read % 1 == 0.5 ? 0.5 : 0) : phase;
        lastRead = read > 0 ? read : lastRead;
        long now = read >= 0 && read < MAX_CYCLE_NUMBER ? (long) (read + phase + 1e-6) : number;
        Span ended = null;
        if (now != number && (now > 0 || number < 0 || number == MAX_16_BIT_NUMBER)) {
            ended = open();
            counted += ended == null ? 0 : 1;
            if (number < 0) {
                carried = now < carried ? carried : 0;
            } else if (now <= number / 2) {
                carried += now == 0 ? number + 1 : number;
            }
            number = now;
            start = row;
            top = Double.NEGATIVE_INFINITY;
            peaks = 0;
        }
        if (value > top) {
            top = value;
            peak = row;
        }
        peaks += turns.accept(value, band) == PeakValleyDetector.Step.PEAK ? 1 : 0;
        furthest = row;
        return ended;
    }

    /** Number 0 is the wait for the start, unless the controller counts only the cycles that are complete. */
    @Override
    @Nullable
    Span open() {
        return number > 0 || (number == 0 && peaks > 0 && (carried == 0 || counted > 0))
                ? new Span(start, peak, furthest, counted + 1, position(), false)
                : null;
    }

    @Override
    long position() {
        return carried + Math.max(0, number);
    }

    /** Whether the beam is cycled while the number stands still. */
    boolean isStuck() {
        return peaks > MAX_PEAKS_PER_NUMBER;
    }

    @Override
    void changeSignal() {
        turns = new PeakValleyDetector();
        top = Double.NEGATIVE_INFINITY;
    }

    @Override
    CycleCutter copy() {
        NumberCutter copy = withRows(new NumberCutter(buffer, column, carried));
        copy.turns = turns.copy();
        copy.number = number;
        copy.top = top;
        copy.peaks = peaks;
        copy.lastRead = lastRead;
        copy.phase = phase;
        return copy;
    }
}
