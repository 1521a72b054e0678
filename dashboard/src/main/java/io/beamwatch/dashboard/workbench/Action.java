package io.beamwatch.dashboard.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/** What the workbench's page asks for by {@code POST /api/NAME}. Its result is the answer, as JSON. */
interface Action {
    Object perform(JsonNode request) throws IOException, InterruptedException;
}
