package io.beamwatch.analysis.signal;

/** Finds the peaks and valleys of a signal as it streams. Its first value serves as a valley. */
public final class PeakValleyDetector {
    /** What one more value means. */
    public enum Step {
        /** It is neither a new extreme nor far enough back from the last one. */
        WITHIN,
        /** It is the furthest since the last turn. */
        FURTHER,
        /** The furthest value before it was a peak. */
        PEAK,
        /** The furthest value before it was a valley. */
        VALLEY
    }

    private boolean rising;
    private double furthest = Double.POSITIVE_INFINITY;

    /** Takes a value. A peak or valley counts once the signal has come back from it by more than the band. */
    public Step accept(double value, double band) {
        double advance = rising ? value - furthest : furthest - value;
        if (advance > 0) {
            furthest = value;
            return Step.FURTHER;
        }
        if (advance < -band) {
            furthest = value;
            rising = !rising;
            return rising ? Step.VALLEY : Step.PEAK;
        }
        return Step.WITHIN;
    }

    /** An independent copy in the same state. */
    public PeakValleyDetector copy() {
        PeakValleyDetector copy = new PeakValleyDetector();
        copy.rising = rising;
        copy.furthest = furthest;
        return copy;
    }
}
