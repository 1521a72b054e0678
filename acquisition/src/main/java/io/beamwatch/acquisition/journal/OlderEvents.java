package io.beamwatch.acquisition.journal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Adds the data that releases before 0.2.0 stored only in an event's text. No other code may search that text. The
 * patterns are the words of those releases, so they stay as they are when an event is reworded.
 */
final class OlderEvents {
    private static final Pattern CALIBRATION = Pattern.compile("Calibrated (.*?) for the whole run, with scale: ");
    private static final Pattern HIDDEN_TIME =
            Pattern.compile("time starts again|time is missing|days between rows are lost|in place of the time");

    /** The last clause of an import's warning, if it names a command-line option. */
    private static final Pattern ADVICE =
            Pattern.compile(": [^:]*--(interval|propose|encoding|decimal|dates|table|join)\\b[^:]*$");

    private OlderEvents() {}

    /** The event with its missing data. One that has its data is returned as it is. */
    static Event completed(Event event) {
        String text = event.text();
        if (event.is(EventKind.ENDED) && !event.has(RunEnd.KEY)) {
            return event.with(RunEnd.KEY, end(text));
        } else if (event.is(EventKind.IMPORTED) && !event.has(ImportNote.KEY)) {
            ImportNote note = note(text);
            return event.with(ImportNote.KEY, note).with(Event.SHOWN, note == ImportNote.ORIGIN ? text : shown(text));
        } else if (event.is(EventKind.TEST_FILE) && !event.has(Event.CALIBRATED)) {
            Matcher calibration = CALIBRATION.matcher(text);
            return event.with(Event.CALIBRATED, calibration.lookingAt() ? calibration.group(1) : "");
        } else if (event.is(EventKind.DISCONNECTED) && text.endsWith(" with \"beamwatch ports\"")) {
            return event.with(Event.SHOWN, text.replace(" with \"beamwatch ports\"", ""));
        }
        return event;
    }

    private static RunEnd end(String text) {
        return switch (text) {
            case "Ended by SIGTERM", "Ended by SIGHUP" -> RunEnd.INTERRUPTED;
            case "Ended by SIGINT", "Ended the recording" -> RunEnd.STOPPED;
            default -> RunEnd.FOR_GOOD;
        };
    }

    private static ImportNote note(String text) {
        if (!text.startsWith("On import: ")) {
            return ImportNote.ORIGIN;
        } else if (text.startsWith("On import: line ")) {
            return ImportNote.LINES;
        } else if (text.contains("time was taken from")) {
            return ImportNote.TIME_COLUMN_GUESSED;
        }
        return HIDDEN_TIME.matcher(text).find() ? ImportNote.HIDDEN_TIME : ImportNote.OTHER;
    }

    private static String shown(String warning) {
        return ADVICE.matcher(warning.replace("--interval was used", "a fixed interval was used"))
                .replaceFirst("");
    }
}
