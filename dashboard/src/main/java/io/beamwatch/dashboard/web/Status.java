package io.beamwatch.dashboard.web;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.dashboard.web.topic.Topics;
import java.util.LinkedHashMap;
import java.util.Map;

/** The answer to {@code GET /api/status}, which scripts rely on. */
final class Status {
    private Status() {}

    static Map<String, Object> of(Map<String, Object> sources, Monitor monitor) {
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("sources", sources);
        status.put("cycles", monitor.cycling().count());
        status.put("alarms", Topics.alarms(monitor));
        status.put("time", monitor.latest()[Columns.TIME]);
        status.put("simulated", monitor.simulated());
        return status;
    }
}
