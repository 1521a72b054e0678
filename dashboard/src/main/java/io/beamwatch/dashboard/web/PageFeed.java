package io.beamwatch.dashboard.web;

import io.beamwatch.acquisition.run.operator.RunEditor;
import io.beamwatch.acquisition.run.window.RunWindows;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.dashboard.report.Json;
import io.beamwatch.dashboard.web.topic.PageAction;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The run that a page shows: one that is being recorded, or one that was. */
public interface PageFeed {

    /** For one browser: each call gives, as server-sent events, what that browser has not had yet. */
    Supplier<String> subscribe();

    /** The answer to {@code GET /api/status}. */
    Object status();

    Comparison comparison();

    Path file();

    RunWindows windows();

    /** Whether readings are still being added to the file. */
    boolean growing();

    /** Empty while the run can be changed by nobody. */
    Optional<RunEditor> editor();

    /** By name, which is the last part of the route. */
    Map<String, PageAction> actions();

    /** A message as a server-sent event. */
    static String event(String topic, Object message) {
        return "event: " + topic + "\ndata: " + Json.PAGE.write(message) + "\n\n";
    }
}
