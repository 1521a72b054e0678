package io.beamwatch.acquisition.journal;

import java.util.List;
import java.util.Optional;

/** How a recording ended. Unless that was for good, a broker keeps what is published until the run is resumed. */
public enum RunEnd {
    FOR_GOOD,
    /** Stopped on purpose, as with Ctrl-C. */
    STOPPED,
    /** Stopped from outside: the PC shut down, or the terminal was closed. */
    INTERRUPTED;

    static final String KEY = "end";

    public Event event(double time, String text) {
        return Event.of(time, EventKind.ENDED, "", text).with(KEY, this);
    }

    /** Empty if the run is still being recorded, or was cut off before it could store its end. */
    public static Optional<RunEnd> of(List<Event> events) {
        return events.stream()
                .filter(event -> event.is(EventKind.ENDED) || event.is(EventKind.RESUMED))
                .reduce((earlier, later) -> later)
                .filter(event -> event.is(EventKind.ENDED))
                .map(event -> event.choice(KEY, RunEnd.class).orElse(STOPPED));
    }
}
