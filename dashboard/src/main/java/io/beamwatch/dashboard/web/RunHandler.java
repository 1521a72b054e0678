package io.beamwatch.dashboard.web;

import io.javalin.http.Context;
import java.io.IOException;

/** Answers a request about a run. */
interface RunHandler {
    void handle(Context request, PageFeed feed) throws IOException;
}
