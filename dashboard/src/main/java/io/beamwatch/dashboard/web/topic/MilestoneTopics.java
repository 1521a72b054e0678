package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.FailureForecast;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.correlate.TestProgress;
import io.beamwatch.analysis.member.LoadCurve.Point;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The page's messages about cracking, yield and the forecast of failure. */
final class MilestoneTopics {
    private static final long PERIOD_MS = 500;

    private MilestoneTopics() {}

    static List<Topic> all() {
        return List.of(new Topic("milestones", PERIOD_MS, HistoryMessage::version, MilestoneTopics::message));
    }

    private record Message(
            Optional<Point> cracking,
            Optional<Point> yield,
            Optional<FailureForecast> forecast,
            Point ultimate,
            double ductility,
            boolean failed) {}

    /** It is worked out only when it is written, so the monitor does not wait for it. */
    private static Supplier<Object> message(Monitor monitor) {
        Supplier<Optional<TestProgress>> progress = monitor.progress();
        return () -> progress.get().map(MilestoneTopics::message).orElse(Map.of());
    }

    private static Object message(TestProgress progress) {
        Milestones found = progress.milestones();
        return new Message(
                found.cracking(),
                found.yielding(),
                progress.forecast(),
                found.ultimate(),
                found.ductility(),
                progress.failed());
    }
}
