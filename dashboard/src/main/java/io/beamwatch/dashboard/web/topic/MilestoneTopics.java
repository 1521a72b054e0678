package io.beamwatch.dashboard.web.topic;

import com.fasterxml.jackson.annotation.JsonValue;
import io.beamwatch.analysis.correlate.TestProgress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What the page is told of cracking, yield and the failure to come. */
final class MilestoneTopics {
    private static final long PERIOD_MS = 500;

    private MilestoneTopics() {}

    static List<Topic> all() {
        return List.of(new Topic(
                "milestones", PERIOD_MS, HistoryMessage::version, monitor -> new Message(monitor.progress())));
    }

    /** It is worked out only when it is written, after the monitor has moved on. */
    record Message(Supplier<Optional<TestProgress>> work) {
        @JsonValue
        Map<String, Object> content() {
            Map<String, Object> found = new HashMap<>();
            work.get().ifPresent(progress -> {
                progress.milestones().cracking().ifPresent(point -> found.put("cracking", point));
                progress.milestones().yielding().ifPresent(point -> found.put("yield", point));
                progress.forecast().ifPresent(forecast -> found.put("forecast", forecast));
                found.put("ultimate", progress.milestones().ultimate());
                found.put("ductility", progress.milestones().ductility());
                found.put("failed", progress.failed());
            });
            return found;
        }
    }
}
