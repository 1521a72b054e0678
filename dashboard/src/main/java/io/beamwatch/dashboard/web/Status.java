package io.beamwatch.dashboard.web;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.BackgroundService;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.dashboard.web.topic.Topics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The answer to {@code GET /api/status}. Scripts rely on these names. A recorded run has no disk or companions. */
record Status(
        Map<String, SourceCounts> sources,
        long cycles,
        List<Topics.AlarmRow> alarms,
        double time,
        boolean simulated,
        Optional<Disk> disk,
        Optional<List<BackgroundService.Report>> companions) {
    record SourceCounts(
            String state,
            long frames,
            long stored,
            long rejected,
            Optional<Long> duplicates,
            Optional<String> problem) {}

    record Disk(String problem, long lost) {}

    static Status of(
            Monitor monitor,
            Map<String, SourceCounts> sources,
            Optional<Disk> disk,
            Optional<List<BackgroundService.Report>> companions) {
        return new Status(
                sources,
                monitor.cycling().count(),
                Topics.alarms(monitor),
                monitor.latest()[Columns.TIME],
                monitor.simulated(),
                disk,
                companions);
    }
}
