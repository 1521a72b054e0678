package io.beamwatch.dashboard.web.topic;

import com.fasterxml.jackson.databind.JsonNode;

/** Something that a person does from the page, by {@code POST /api/NAME}. */
public interface PageAction {
    /**
     * Does it, or throws an {@link io.beamwatch.config.InputException} that says why not.
     *
     * @return the answer, whose {@code text} the page shows
     */
    Object perform(JsonNode request);
}
