package io.beamwatch.dashboard.bench;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.analysis.correlate.TestProgress;
import io.beamwatch.dashboard.cli.after.Runs;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** The CPU time that the page's milestones take on a full overview: while the monitor waits, and afterwards. */
public final class MilestoneBench {
    private static final int ROUNDS = 300;

    private MilestoneBench() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("milestone-bench");
        Path run = Runs.simulated(folder.resolve("a.run"), Runs.demo("static"), 50);
        Monitor monitor = RunReview.of(run).monitor();
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long waiting = 0;
        long working = 0;
        for (int round = -ROUNDS; round < ROUNDS; round++) {
            long start = clock.getCurrentThreadCpuTime();
            Supplier<Optional<TestProgress>> work = monitor.progress();
            long taken = clock.getCurrentThreadCpuTime();
            TestProgress unused = work.get().orElseThrow();
            waiting += round < 0 ? 0 : taken - start;
            working += round < 0 ? 0 : clock.getCurrentThreadCpuTime() - taken;
        }
        System.out.printf(
                Locale.ROOT,
                "%d rows: the monitor waits %.3f ms, and the rest takes %.1f ms%n",
                monitor.overview().rows().size(),
                waiting / 1e6 / ROUNDS,
                working / 1e6 / ROUNDS);
        Files.delete(run);
        Files.delete(folder);
    }
}
