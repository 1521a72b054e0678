package io.beamwatch.acquisition.journal;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Something that happened during a run, or was done to it afterwards.
 *
 * @param time the run's time in seconds
 * @param at the PC's clock
 * @param kind the word of an {@link EventKind}
 * @param subject the source, channel or alarm concerned, or empty
 * @param text a sentence for people
 * @param data whatever else a program needs
 */
public record Event(double time, Instant at, String kind, String subject, String text, Map<String, String> data)
        implements JournalEntry {

    /** An event that happens now. */
    public static Event of(double time, EventKind kind, String subject, String text) {
        return new Event(time, Instant.ofEpochMilli(System.currentTimeMillis()), kind.word(), subject, text, Map.of());
    }

    public Event with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(data);
        more.put(key, value);
        return new Event(time, at, kind, subject, text, Collections.unmodifiableMap(more));
    }

    public boolean is(EventKind someKind) {
        return kind.equals(someKind.word());
    }

    /** A value of the data, or an empty text. */
    public String get(String key) {
        return data.getOrDefault(key, "");
    }
}
