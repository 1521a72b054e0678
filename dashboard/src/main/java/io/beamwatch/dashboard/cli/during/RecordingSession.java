package io.beamwatch.dashboard.cli.during;

import io.beamwatch.acquisition.exchange.influx.InfluxMirror;
import io.beamwatch.acquisition.journal.RunEnd;
import io.beamwatch.acquisition.notify.Notifier;
import io.beamwatch.acquisition.notify.Watchdog;
import io.beamwatch.acquisition.run.BackgroundService;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.dashboard.chart.AlarmChart;
import io.beamwatch.dashboard.cli.page.PageLinks;
import io.beamwatch.dashboard.cli.page.PageOptions;
import io.beamwatch.dashboard.cli.page.StopSignals;
import io.beamwatch.dashboard.web.LiveFeed;
import io.beamwatch.dashboard.web.PageAddress;
import io.beamwatch.dashboard.web.PageServer;
import io.beamwatch.dashboard.web.RecordedFeed;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording with everything that runs beside it, from its first connection until it is ended. */
final class RecordingSession implements AutoCloseable {
    /** Long enough for every browser to be told that the recording has ended. */
    private static final long FAREWELL_NS = 600_000_000;

    /** Why a recording ends. Unless it is for good, it may be resumed. */
    record Ending(String why, RunEnd how) {}

    private final Recording recording;
    private final PrintWriter out;
    private final CompletableFuture<Ending> ending;
    private final List<BackgroundService> companions = new ArrayList<>();
    private final Watchdog watchdog;
    private final LiveFeed feed;
    private @Nullable PageServer page;
    private volatile boolean reviewWanted;

    /** Takes over the recording and connects its sources. It is to end when the future completes. */
    RecordingSession(Recording recording, CompletableFuture<Ending> ending, PrintWriter out) {
        this.recording = recording;
        this.ending = ending;
        this.out = out;
        recording.connect();
        watchdog = new Watchdog(recording);
        companions.add(watchdog);
        companions.add(new Notifier(recording, () -> AlarmChart.of(recording)));
        InfluxMirror.start(recording).ifPresent(companions::add);
        feed = new LiveFeed(recording, companions, review -> {
            reviewWanted = review;
            ending.complete(new Ending("Ended from the page", RunEnd.FOR_GOOD));
        });
    }

    /** A future that a signal to stop completes. */
    static CompletableFuture<Ending> endingOnSignal() {
        CompletableFuture<Ending> ending = new CompletableFuture<>();
        StopSignals.onStop(signal -> ending.complete(
                new Ending("Ended by " + signal, signal.equals("SIGINT") ? RunEnd.STOPPED : RunEnd.INTERRUPTED)));
        return ending;
    }

    void serve(PageOptions options, InetSocketAddress address, boolean open) throws IOException {
        page = options.serve(feed, address, recording.id(), open, out);
        PageAddress.leave(recording.file(), PageLinks.base(address.getAddress(), page.port()));
    }

    /** What the user should know before walking away, in sentences. */
    List<String> advice() {
        return Stream.concat(
                        recording.look(monitor -> monitor.comparison().whyNone()).stream(), watchdog.advice().stream())
                .toList();
    }

    /** Waits for the end, and closes the run. The page stays up. */
    void recordUntilEnded() throws IOException {
        Ending end = ending.join();
        watchdog.finish();
        try {
            recording.end(end.why, end.how);
        } finally {
            feed.markEnded();
            companions.forEach(BackgroundService::finish);
        }

        out.printf(
                Locale.ROOT,
                "%s. %s holds %,d frames.%n",
                end.why,
                recording.file(),
                recording.disk().frames());
        // With several sources, a replay knows frames that came too late for the monitor.
        if (recording.fault().isEmpty()
                && !recording.catchingUp()
                && recording.test().rig().sources().size() == 1) {
            try (StoredRun run = StoredRun.open(recording.file())) {
                recording.look(monitor -> RecordedFeed.cache(run, monitor));
            }
        }
    }

    /** Whether the person who ended the recording asked for its page to stay. */
    boolean reviewWanted() {
        return reviewWanted;
    }

    /** Serves the run that has ended as {@code view} would, until a signal to stop. */
    void reviewUntilStopped() {
        CompletableFuture<Ending> leaving = endingOnSignal();
        if (page != null) {
            try (StoredRun run = StoredRun.open(recording.file())) {
                page.show(RecordedFeed.justEnded(run));
            }
        }
        out.println("The page stays up until you press Ctrl-C.");
        out.flush();
        leaving.join();
    }

    @Override
    public void close() throws IOException {
        try (recording) {
            if (page != null) {
                LockSupport.parkNanos(FAREWELL_NS);
                page.close();
            }
        }
    }
}
