package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.instrument.SourceHealth;
import io.beamwatch.acquisition.instrument.Sources;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.Journal;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.journal.RunWriter;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A run while it is written. Whatever is added goes, in one order, to the store and to the monitor, each on a thread of
 * its own. Any thread may call it.
 */
public final class Recording implements Journal, AutoCloseable {

    private static final String RUN_ID = "run";

    private final Path file;
    private final TestFile test;
    private final String id;
    private final JournalThread storing;
    private final MonitorThread monitoring;
    private volatile @Nullable Sources sources;
    private volatile double time;
    private boolean hasFrames;
    private boolean closed;

    private Recording(Path file, TestFile test, RunWriter writer, List<Event> events) {
        this.file = file;
        this.test = test;
        id = idOf(events);
        hasFrames = events.stream().anyMatch(event -> event.is(EventKind.FIRST_FRAME));
        storing = new JournalThread(writer, text -> add(Event.of(time, EventKind.DISK, "", text)));
        monitoring = new MonitorThread(file, Settings.of(file.toString(), events), this::add);
    }

    /** Starts a new run. It never replaces a file. */
    public static Recording create(Path file, TestFile test) throws IOException {
        Event first = Settings.testFile(0, test, "Started the run")
                .with(RUN_ID, UUID.randomUUID().toString().substring(0, 8));
        Recording recording = new Recording(file, test, RunWriter.create(file, List.of(first)), List.of(first));
        recording.monitoring.backlog.put(first);
        return recording.started();
    }

    /** Carries on with a run. The test file may give other ports, alarms and passwords, but not other channels. */
    public static Recording resume(Path file, TestFile test) throws IOException {
        RunWriter writer = RunWriter.reopen(file);
        try (RunReader run = RunReader.open(file)) {
            List<Event> events = run.events();
            TestFile inForce = Settings.of(file.toString(), events).test();
            TestFile given = Settings.of(
                            file.toString(),
                            events.stream()
                                    .filter(event -> !event.get(RUN_ID).isEmpty())
                                    .toList())
                    .test();
            boolean fits = inForce.rig().channels().equals(test.rig().channels());
            if (!fits && !given.rig().channels().equals(test.rig().channels())) {
                throw new InputException(file + " was recorded with other channels than this test file has: resume with"
                        + " the same, or first change them for the whole run with \"beamwatch amend\"");
            }
            Recording recording = new Recording(file, test, writer, events);
            recording.time = run.lastTime();
            recording.monitoring.rewind(CompletableFuture.completedFuture(run.lastId()));
            recording.add(Event.of(recording.time, EventKind.RESUMED, "", "Resumed the recording"));
            // Otherwise the run keeps its own settings, with whatever was calibrated or amended since it began.
            if (fits && !given.text().equals(test.text()) && !inForce.text().equals(test.text())) {
                recording.add(Settings.testFile(recording.time, test, "Resumed with a changed test file")
                        .with(RUN_ID, recording.id));
            }
            return recording.started();
        } catch (RuntimeException e) {
            writer.close();
            throw e;
        }
    }

    /** What tells a run from every other, and from a rehearsal of it. */
    static String idOf(List<Event> events) {
        return events.stream()
                .map(event -> event.get(RUN_ID))
                .filter(id -> !id.isEmpty())
                .findFirst()
                .orElse("");
    }

    private Recording started() {
        storing.start();
        monitoring.start();
        return this;
    }

    /** Connects the sources of the test file, and keeps them connected. */
    public void connect() {
        try (RunReader run = RunReader.open(file)) {
            Sources connected = new Sources(test.rig(), id, run, this);
            connected.start();
            sources = connected;
        }
    }

    @Override
    public void add(JournalEntry entry) {
        storing.backlog.takeRoom(entry);
        monitoring.backlog.takeRoom(entry);
        synchronized (this) {
            if (entry instanceof Frames frames) {
                time = Math.max(time, frames.lastTime());
                if (!hasFrames) {
                    add(Event.of(frames.time()[0], EventKind.FIRST_FRAME, frames.source(), "First reading"));
                }
            }
            hasFrames |= entry instanceof Event event && event.is(EventKind.FIRST_FRAME);
            storing.backlog.put(entry);
            monitoring.backlog.put(entry);
            if (entry instanceof Event event && Settings.reachesBack(event)) {
                CompletableFuture<Long> stored = new CompletableFuture<>();
                storing.whenStored(stored::complete, true);
                monitoring.rewind(stored);
            }
        }
    }

    @Override
    public void whenStored(Runnable action, boolean urgent) {
        storing.whenStored(upTo -> action.run(), urgent);
    }

    /** The mean of a channel's latest raw values, by its index in the rig. */
    public OptionalDouble recentRaw(int channel) {
        return monitoring.with(pipeline -> pipeline.conditioner.recentRaw(channel));
    }

    /** Reads from the monitor, which waits meanwhile: be quick, and keep nothing that it changes. */
    public <T> T look(Function<Monitor, T> reader) {
        return monitoring.with(pipeline -> reader.apply(pipeline.monitor));
    }

    /** Hands each new event to the listener, once the monitor has seen it. The monitor waits meanwhile. */
    public void listen(Consumer<Event> listener) {
        monitoring.listen(listener);
    }

    /** Whether the monitor is reading the run again, so that what it shows is not the present. */
    public boolean catchingUp() {
        return monitoring.replaying();
    }

    /** Refuses to act on what the monitor shows, while that is not the present. */
    public void refuseWhileCatchingUp() {
        if (catchingUp()) {
            throw new InputException("The run is still being read: try again in a moment");
        }
    }

    /** What went wrong in the monitor, if anything has. */
    public String fault() {
        return monitoring.fault();
    }

    /** What tells this run from every other. */
    public String id() {
        return id;
    }

    public Path file() {
        return file;
    }

    /** The test file as it was given, with its secrets. The monitor has the one in force. */
    public TestFile test() {
        return test;
    }

    /** The time of the latest frame. */
    public double time() {
        return time;
    }

    public DiskStatus disk() {
        return storing.disk();
    }

    /** Empty unless the sources are {@link #connect connected}. */
    public List<SourceHealth> health() {
        Sources connected = sources;
        return connected == null ? List.of() : connected.health();
    }

    /**
     * Disconnects, stores what is on its way, and closes the file.
     *
     * @param forGood false if the run may be resumed, so that a broker should keep what is published meanwhile
     */
    public void end(String why, boolean forGood) throws IOException {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        try {
            Sources connected = sources;
            if (connected != null) {
                connected.stop(forGood);
            }
            add(Event.of(time, EventKind.ENDED, "", why));
            monitoring.close();
            storing.close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while closing " + file, e);
        }
    }

    @Override
    public void close() throws IOException {
        end("Ended the recording", false);
    }
}
