package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.condition.Conditioner;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.config.TestFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A run read back from its file, under the settings that it has now. It may still be being recorded. */
public final class StoredRun implements AutoCloseable {
    private final RunReader run;
    private final List<Event> events;
    private final Settings settings;
    private final long lastId;

    private StoredRun(RunReader run) {
        this.run = run;
        lastId = run.lastId();
        events = List.copyOf(run.events());
        settings = Settings.of(run.file().toString(), events);
    }

    public static StoredRun open(Path file) {
        RunReader run = RunReader.open(file);
        try {
            return new StoredRun(run);
        } catch (RuntimeException e) {
            run.close();
            throw e;
        }
    }

    public Path file() {
        return run.file();
    }

    /** What tells this run from every other. */
    public String id() {
        return Recording.idOf(events);
    }

    public TestFile test() {
        return settings.test();
    }

    /** How many frames of a source the run holds. */
    public long frames(String source) {
        return run.frames(source);
    }

    /** Every event but the rejected input, in order. */
    public List<Event> events() {
        return events;
    }

    /** Whether any of the readings came from a simulator. Say so wherever they are shown. */
    public boolean simulated() {
        return events.stream().anyMatch(event -> event.is(EventKind.SIMULATED));
    }

    /** The PC's clock at the run's time 0, once there is a frame. */
    public Optional<Instant> start() {
        return events.stream()
                .filter(event -> event.is(EventKind.FIRST_FRAME))
                .findFirst()
                .map(event -> event.at().minusMillis(Math.round(event.time() * 1e3)));
    }

    /** Differs once anything is added to the run, so that it can mark a cache. */
    public String stamp() {
        return settings.stamp() + "/" + lastId + "/" + run.lastTime();
    }

    /** Goes through the journal as it is stored: raw frames, events and rejected input. */
    public void entries(Consumer<JournalEntry> consumer) {
        run.replay(1, lastId, (id, framesBefore, entry) -> consumer.accept(entry));
    }

    /** Goes through every reading, in order of time. */
    public void readings(Consumer<Readings> consumer) {
        Conditioner conditioner = new Conditioner(settings, Double.POSITIVE_INFINITY, event -> {}, consumer);
        entries(conditioner::accept);
        conditioner.flush();
    }

    /** The monitor after the whole run. What it notices on the way goes to the consumer, and is not stored. */
    public Monitor monitor(Consumer<Event> notice) {
        Replay pipeline = new Replay(settings, Double.POSITIVE_INFINITY, notice);
        entries(pipeline::accept);
        pipeline.conditioner.flush();
        return pipeline.monitor;
    }

    /** What reading has so far found to be missing from a damaged file. Tell the user. */
    public List<String> damage() {
        return run.damage();
    }

    @Override
    public void close() {
        run.close();
    }
}
