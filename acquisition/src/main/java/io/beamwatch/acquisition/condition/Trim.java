package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.analysis.readings.Samples;
import java.util.function.Consumer;

/**
 * The part of a run that counts, in seconds of its time.
 *
 * @param ended when the run ended at the time of trimming: what is recorded after that counts again
 */
public record Trim(double from, double to, double ended) {
    public static final Trim NONE = new Trim(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

    static Trim in(Event event) {
        return new Trim(event.number(Event.FROM), event.number("to"), event.time());
    }

    /** The event that makes this the part that counts. */
    public Event event() {
        String text = "Trimmed the run to the part from " + (from > 0 ? Correction.seconds(from) : "the start") + " to "
                + (to < ended ? Correction.seconds(to) : "the end");
        return Settings.identified(Event.of(ended, EventKind.TRIM, "", text))
                .with(Event.FROM, from)
                .with("to", to);
    }

    /** Passes on the frames that count. */
    public void apply(Samples frames, Consumer<Samples> out) {
        if (equals(NONE)) {
            out.accept(frames);
            return;
        }
        int first = 0;
        for (int i = 0; i <= frames.count(); i++) {
            if (i == frames.count() || !counts(frames.time()[i])) {
                if (i > first) {
                    out.accept(frames.slice(first, i));
                }
                first = i + 1;
            }
        }
    }

    public boolean counts(double time) {
        return time >= from && (time <= to || time > ended);
    }
}
