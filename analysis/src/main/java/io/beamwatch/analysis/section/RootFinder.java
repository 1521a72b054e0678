package io.beamwatch.analysis.section;

import java.util.function.DoubleUnaryOperator;

/** Finds where a function crosses zero. This is the solver's inner loop, so it spends as few calls as it can. */
public final class RootFinder {
    private static final int MAX_STEPS = 200;

    private RootFinder() {}

    /**
     * A root of a function that on the whole rises, searching outwards from a guess in doubling steps.
     *
     * @return NaN if there is none within reach
     */
    public static double near(DoubleUnaryOperator rising, double guess, double firstStep, double tolerance) {
        double from = guess;
        double atFrom = rising.applyAsDouble(from);
        double step = atFrom > 0 ? -firstStep : firstStep;
        for (int i = 0; i < 50 && atFrom != 0; i++, step *= 2) {
            double atTo = rising.applyAsDouble(from + step);
            if (atFrom * atTo <= 0) {
                return between(rising, from, atFrom, from + step, atTo, tolerance);
            }
            from += step;
            atFrom = atTo;
        }
        return atFrom == 0 ? from : Double.NaN;
    }

    /** A root between two bounds, or NaN if the function has the same sign at both. */
    public static double between(DoubleUnaryOperator function, double a, double b, double tolerance) {
        double atA = function.applyAsDouble(a);
        double atB = function.applyAsDouble(b);
        return atA * atB <= 0 ? between(function, a, atA, b, atB, tolerance) : Double.NaN;
    }

    /** False position with the Pegasus correction (Dowell and Jarratt, 1972), which keeps the root bracketed. */
    private static double between(
            DoubleUnaryOperator function, double a, double atA, double b, double atB, double tolerance) {
        for (int i = 0; i < MAX_STEPS && atB != 0; i++) {
            double next = b - atB * (b - a) / (atB - atA);
            if (i > 0 && Math.abs(next - b) <= tolerance) {
                return next;
            }
            double atNext = function.applyAsDouble(next);
            if (atNext * atB < 0) {
                a = b;
                atA = atB;
            } else {
                atA *= atB / (atB + atNext);
            }
            b = next;
            atB = atNext;
        }
        return b;
    }
}
