package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.FailureForecast;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.correlate.TestProgress;
import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.config.MayBeNaN;
import java.util.Optional;
import java.util.function.Supplier;

/** Cracking, yield and the forecast of failure. */
record MilestoneMessage(
        Optional<Point> cracking,
        Optional<Point> yield,
        Optional<FailureForecast> forecast,
        Point ultimate,
        @MayBeNaN double ductility,
        boolean failed) {
    /** It is worked out only when it is written, so the monitor does not wait for it. */
    static Supplier<Optional<MilestoneMessage>> of(Monitor monitor) {
        Supplier<Optional<TestProgress>> progress = monitor.progress();
        return () -> progress.get().map(it -> of(it, it.milestones()));
    }

    private static MilestoneMessage of(TestProgress test, Milestones found) {
        return new MilestoneMessage(
                found.cracking(),
                found.yielding(),
                test.forecast(),
                found.ultimate(),
                found.ductility(),
                test.failed());
    }
}
