package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the user decided about a channel.
 *
 * @param from the run's time from which it holds; NaN for its own place in the journal
 * @param until for a stitch, the time of the last step that it covers
 */
public record Correction(Kind kind, String channel, double from, double until) {
    /** The time of a correction that holds for the whole run. */
    public static final double START = Double.NEGATIVE_INFINITY;

    private static final String UNTIL = "until";

    /** A step is found when it has come to rest, so a time that a person gives for it may be off by this much. */
    private static final double TOLERANCE_SECONDS = 3;

    public enum Kind {
        LEAVE_OUT(EventKind.LEAVE_OUT),
        LET_IN(EventKind.LET_IN),
        STITCH(EventKind.STITCH);

        private final EventKind event;

        Kind(EventKind event) {
            this.event = event;
        }
    }

    /** Leaves a channel out or lets it in, from now on. */
    public static Correction now(Kind kind, String channel) {
        return new Correction(kind, channel, Double.NaN, Double.NaN);
    }

    /** Stitches the steps of a channel from one time to another. */
    public static Correction stitch(String channel, double first, double last) {
        return new Correction(Kind.STITCH, channel, first - TOLERANCE_SECONDS, last + TOLERANCE_SECONDS);
    }

    /** The correction that an event makes, if it makes one. */
    static Optional<Correction> in(Event event) {
        return Stream.of(Kind.values())
                .filter(kind -> event.is(kind.event))
                .findFirst()
                .map(kind -> new Correction(kind, event.subject(), event.number(Event.FROM), event.number(UNTIL)));
    }

    /** The event that makes this correction. */
    public Event event(double time) {
        Event event = Settings.identified(Event.of(time, kind.event, channel, text()));
        event = Double.isNaN(from) ? event : event.with(Event.FROM, from);
        return Double.isNaN(until) ? event : event.with(UNTIL, until);
    }

    private String text() {
        String when = Double.isNaN(from) ? "" : from == START ? " for the whole run" : " from " + seconds(from);
        return switch (kind) {
            case LEAVE_OUT -> "Left " + channel + " out" + when;
            case LET_IN -> "Let " + channel + " back in" + when;
            case STITCH ->
                until - from < 2 * TOLERANCE_SECONDS + 1e-6
                        ? "Stitched the step of " + channel + " at " + seconds(from + TOLERANCE_SECONDS)
                        : "Stitched the steps of " + channel + " from " + seconds(from + TOLERANCE_SECONDS) + " to "
                                + seconds(until - TOLERANCE_SECONDS);
        };
    }

    /** A time of the run, to the millisecond, as people are told it. */
    public static String seconds(double time) {
        return BigDecimal.valueOf(Math.round(time * 1e3), 3)
                        .stripTrailingZeros()
                        .toPlainString() + " s";
    }

    /** Whether this is a stitch that includes a step at a time. */
    public boolean covers(double time) {
        return kind == Kind.STITCH && time >= from && time <= until;
    }

    /** A channel that is let in for the whole run is used whatever it reads. */
    boolean trusts() {
        return kind == Kind.LET_IN && from == START;
    }
}
