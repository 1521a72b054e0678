package io.beamwatch.acquisition.instrument.clock;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.analysis.signal.UsualInterval;
import io.beamwatch.config.units.Unit;
import java.util.function.Consumer;

/** Learns the usual step from one frame of a source to the next, and tells of what breaks it. */
public final class GapDetector {
    /** Frames that are this many usual steps apart have lost some between them. */
    private static final double GAP_STEPS = 2.5;

    static final int STEPS_TO_LEARN = 3;

    /** Times of arrival come in bursts, so a shorter wait than this means nothing. */
    private static final double ARRIVAL_GAP_SECONDS = 2;

    /** A bad cable can garble every other frame. After so many small irregularities, one a minute is told. */
    private static final int MOST_REPORTED = 1000;

    private final String source;
    private final double shortestGap;
    private final Consumer<Event> events;
    private final UsualInterval usual = new UsualInterval();
    private double longestStep = 1;
    private long steps;
    private boolean lastWasOdd;
    private boolean lastRecalledWasGap;
    private boolean learning = true;
    private long irregularities;
    private double lastReported;

    public GapDetector(String source, boolean byArrival, Consumer<Event> events) {
        this.source = source;
        this.events = events;
        shortestGap = byArrival ? ARRIVAL_GAP_SECONDS : 0;
    }

    double usualStep() {
        return usual.seconds();
    }

    /** The longest step that is no surprise. */
    double longestStep() {
        return longestStep;
    }

    /** Stops or starts learning the usual step. */
    void setLearning(boolean on) {
        learning = on;
    }

    /** Takes the usual step as known, in place of learning it from the first. */
    void expect(double step) {
        steps = STEPS_TO_LEARN;
        learn(step);
    }

    /** Takes in a step from before a resume. As at the time, a lone gap says nothing of the usual step. */
    void recall(double step) {
        boolean gap = isGap(step);
        if (!gap || lastRecalledWasGap) {
            learn(step);
        }
        lastRecalledWasGap = gap;
    }

    private boolean isGap(double step) {
        return step > 0 && steps++ >= STEPS_TO_LEARN && step > GAP_STEPS * usualStep() && step > shortestGap;
    }

    /**
     * Takes the times of two frames in a row.
     *
     * @param reset whether the device's clock was set between them
     * @param skipped how many sequence numbers lie between them; −1 if the count started again
     */
    public void step(double from, double to, boolean reset, long skipped) {
        double step = to - from;
        boolean gap = isGap(step);
        if ((gap || reset) && !lastWasOdd) {
            tell(from, to, reset, skipped);
        } else if (skipped != 0 && isWorthTelling(to)) {
            tell(from, to, reset, skipped);
        } else if (!reset && step > 0 && learning) {
            // Two long steps in a row are a new rate.
            learn(step);
        }
        lastWasOdd = gap || reset;
    }

    /** Tells of something that the source's clock did, and that cost no reading. */
    void irregularity(double time, String what) {
        if (isWorthTelling(time)) {
            events.accept(Event.of(time, EventKind.CLOCK, source, "The clock of " + source + " " + what));
        }
    }

    private void learn(double step) {
        usual.addRegular(step);
        longestStep = steps < STEPS_TO_LEARN && GAP_STEPS * usualStep() < 1 ? 1 : GAP_STEPS * usualStep();
    }

    private boolean isWorthTelling(double time) {
        boolean worth = irregularities++ < MOST_REPORTED || time > lastReported + 60;
        lastReported = worth ? time : lastReported;
        return worth;
    }

    private void tell(double from, double to, boolean reset, long skipped) {
        String length = Unit.digits(to - from, 4) + " s";
        String text = "No readings from " + source + " for " + length;
        if (reset) {
            text = "The clock of " + source + " went back or was set, as after a reset; about " + length + " passed";
        } else if (skipped > 0) {
            text = source + " skipped " + skipped + (skipped == 1 ? " sequence number" : " sequence numbers") + " in "
                    + length;
        } else if (skipped < 0) {
            text = "The sequence numbers of " + source + " started again, as after a reset; " + length + " passed";
        }
        Event event = Event.of(to, EventKind.GAP, source, text).with(Event.FROM, from);
        events.accept(skipped > 0 && !reset ? event.with("skipped", skipped) : event);
    }
}
