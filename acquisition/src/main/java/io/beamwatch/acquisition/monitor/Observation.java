package io.beamwatch.acquisition.monitor;

import io.beamwatch.acquisition.journal.Event;
import java.util.Optional;

/**
 * Something that a person saw: a note, a crack or a photograph.
 *
 * @param number counted from 1 in the order of the journal
 * @param event the latest that describes it
 */
public record Observation(int number, Event event) {
    /** The key of the name under which the run holds a photograph. */
    static final String PHOTO = "photo";

    public double time() {
        return event.time();
    }

    /** The name under which the run holds its photograph, if it is one. */
    public Optional<String> photo() {
        return Optional.of(event.get(PHOTO)).filter(name -> !name.isEmpty());
    }
}
