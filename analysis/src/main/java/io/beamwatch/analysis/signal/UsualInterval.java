package io.beamwatch.analysis.signal;

/**
 * The usual seconds from one reading to the next: the longest recent interval, so that a source which sends in bursts
 * is not taken for a fast one. It is 0 at first. For one thread at a time.
 */
public final class UsualInterval {
    private static final double KEPT_SHARE = 0.98;

    /** One interval raises the estimate to at most {@code GROWTH_FACTOR} times itself, plus {@code GROWTH_SECONDS}. */
    private static final double GROWTH_SECONDS = 2;

    private static final double GROWTH_FACTOR = 4;

    private double seconds;

    /**
     * Takes an interval that may be a pause. One pause raises the estimate a little, and a slower rate soon raises it
     * fully.
     */
    public void add(double interval) {
        double most = GROWTH_SECONDS + GROWTH_FACTOR * seconds;
        addRegular(interval > most ? most : interval);
    }

    /** Takes an interval that is known to be no pause. Every frame passes through here, and Math.max is slow. */
    public void addRegular(double interval) {
        seconds = interval > KEPT_SHARE * seconds ? interval : KEPT_SHARE * seconds;
    }

    public double seconds() {
        return seconds;
    }
}
