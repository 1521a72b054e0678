package io.beamwatch.acquisition.exchange.influx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.condition.Conditioner;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.journal.JournalFollower;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.monitor.CycleEvents;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.analysis.cycles.CycleTracker;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Source;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Carries one edition of a run into a database. It reads the run once, from its beginning, since a cycle or a fault
 * follows from all that went before; it sends only what the cursor has not counted. After an exception it is of no
 * further use. For one thread at a time.
 */
final class RunTransfer {
    /** Far below the 25 MB that a server takes by default. */
    private static final int REQUEST_CHARS = 1 << 20;

    private static final long SAVE_EVERY_NS = 5_000_000_000L;

    /** How long frames wait for those of a source that has gone quiet. */
    private static final long PATIENCE_NS = 2_000_000_000L;

    /** Whoever has the transfer made. */
    interface Client {
        /** Makes a request to the server, once or until it succeeds. */
        void attempt(Runnable request);

        /** Hears, between any two entries, how many frames the database has. It may throw, to stop the transfer. */
        void progress(long frames);

        void warn(String text);
    }

    private final Path file;
    private final InfluxClient server;
    private final Client client;
    private final String run;
    private final LineProtocol lines;
    private final PointWriter points;
    private final CycleTracker cycling;
    private final Conditioner conditioner;
    private final JournalFollower follower = new JournalFollower(this::accept);
    private final boolean simulated;
    private final long framesBefore;
    private int eventsKnown;
    private boolean outdated;
    private SyncCursor confirmed;
    private SyncCursor saved;
    private long savedNs = System.nanoTime();
    private long movedNs = System.nanoTime();

    /** Begins with a run that has a first frame, at the cursor unless everything is to be sent again. */
    RunTransfer(StoredRun playback, InfluxClient server, boolean everything, Client client) {
        this.server = server;
        this.client = client;
        file = playback.file();
        Instant start = playback.start().orElseGet(() -> guessStart(playback.events()));
        run = playback.id().isEmpty() ? Long.toHexString(start.toEpochMilli()) : playback.id();
        simulated = playback.simulated();
        eventsKnown = playback.events().size();
        TestFile test = playback.test();
        confirmed = resume(edition(playback), everything);
        saved = confirmed;
        framesBefore = PointWriter.frames(confirmed);
        lines = new LineProtocol(test.name(), run, simulated);
        points = new PointWriter(test, start, confirmed, lines, () -> send(REQUEST_CHARS));
        cycling = new CycleTracker(test, Optional.empty(), event -> {});
        cycling.listen(cycle -> points.add(cycle, cycling.stiffnessLoss(cycle.stiffness()), true));
        Settings settings = Settings.of(file.toString(), playback.events());
        conditioner = new Conditioner(settings, Double.POSITIVE_INFINITY, event -> {}, readings -> {
            movedNs = System.nanoTime();
            points.add(readings);
            cycling.accept(readings);
        });
        points.addPrediction();
    }

    /** For a damaged run that has lost the event of its first frame. */
    private static Instant guessStart(List<Event> events) {
        Event first = events.get(0);
        return first.at().minusMillis(Math.round(first.time() * 1e3));
    }

    /** Resuming with other ports or alarms changes no point, and must not have a week sent again. */
    private static String edition(StoredRun playback) {
        TestFile test = playback.test();
        long amendments = playback.events().stream()
                .filter(event -> Settings.reachesBack(event) && event.get("run").isEmpty())
                .count();
        List<Object> basis = List.of(
                amendments,
                playback.simulated(),
                test.name(),
                test.rig().sources().stream().map(Source::name).toList(),
                test.specimen(),
                test.setup(),
                test.model(),
                test.fatigue());
        return UUID.nameUUIDFromBytes(basis.toString().getBytes(UTF_8)).toString();
    }

    private SyncCursor resume(String edition, boolean everything) {
        Optional<SyncCursor> stored = SyncCursor.load(file, server);
        AtomicBoolean present = new AtomicBoolean();
        client.attempt(() -> present.set(server.prepareFor(run)));
        if (present.get()
                && !everything
                && stored.filter(cursor -> cursor.edition().equals(edition)).isPresent()) {
            return stored.get();
        }
        if (present.get() && (stored.isPresent() || everything)) {
            new SyncCursor("half-deleted", List.of()).save(file, server);
            client.attempt(this::deleteRun);
        }
        SyncCursor fresh = new SyncCursor(edition, List.of());
        fresh.save(file, server);
        return fresh;
    }

    private void deleteRun() {
        try {
            for (String measurement : List.of("samples", "results", "cycles", "predictions", "events")) {
                server.ask("DELETE FROM " + measurement + " WHERE \"run\" = " + InfluxClient.text(run));
            }
            // VictoriaMetrics answers every statement with success.
            if (server.prepareFor(run)) {
                client.warn("The server did not delete the run's earlier points, so they may remain beside the new.");
            }
        } catch (InfluxException e) {
            if (e.mayPass()) {
                throw e;
            }
            client.warn("The run's earlier points could not be deleted, so those that it no longer has remain. "
                    + e.getMessage());
        }
    }

    /**
     * Sends what the run has gained.
     *
     * @param complete whether to send also what awaits further readings
     * @return false if the run has been changed, so that a new transfer must take over
     */
    boolean advance(boolean complete) {
        try (RunReader reader = RunReader.open(file)) {
            follower.readOn(reader, reader.lastId());
            reader.damage().forEach(client::warn);
        }
        if (outdated) {
            return false;
        }
        if (complete || System.nanoTime() - movedNs > PATIENCE_NS) {
            conditioner.flush();
        }
        if (complete) {
            cycling.unfinished().forEach(cycle -> points.add(cycle, cycling.stiffnessLoss(cycle.stiffness()), false));
        }
        send(0);
        client.progress(follower.frames());
        return true;
    }

    private void accept(JournalEntry entry) {
        client.progress(PointWriter.frames(confirmed));
        if (entry instanceof Event event && !event.is(EventKind.REJECTED)) {
            boolean news = eventsKnown-- <= 0;
            outdated |= news && (Settings.reachesBack(event) || (event.is(EventKind.SIMULATED) && !simulated));
            if (!outdated) {
                conditioner.accept(event);
                CycleEvents.apply(event, cycling);
                points.add(event);
            }
        } else if (!outdated) {
            conditioner.accept(entry);
        }
    }

    private void send(int moreThan) {
        if (lines.length() > moreThan) {
            String request = lines.take();
            client.attempt(() -> write(request));
            confirmed = points.cursor();
        }
        if (lines.length() == 0 && System.nanoTime() - savedNs > SAVE_EVERY_NS) {
            save();
        }
    }

    private void write(String request) {
        try {
            server.write(request);
        } catch (InfluxException e) {
            if (e.reason() != InfluxException.Reason.TOO_OLD) {
                throw e;
            }
            client.warn(String.valueOf(e.getMessage()));
        }
    }

    /** Keeps the cursor in the run. What was sent after the last save is only sent again. */
    void save() {
        if (!confirmed.equals(saved)) {
            confirmed.save(file, server);
            saved = confirmed;
        }
        savedNs = System.nanoTime();
    }

    /** How many frames this transfer has sent. */
    long sent() {
        return PointWriter.frames(confirmed) - framesBefore;
    }
}
