package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.DecodedInput;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.TestFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** A recording from real ports, sockets and brokers. */
public final class LiveRecording implements AutoCloseable {
    private final Path file;
    private final Recording recording;

    public LiveRecording(Path folder, TestFile test) throws IOException {
        this(Recording.create(folder.resolve(UUID.randomUUID() + ".run"), test));
    }

    private LiveRecording(Recording recording) {
        this.recording = recording;
        file = recording.file();
        recording.connect();
    }

    /** Carries on with this run, which has been closed. */
    public LiveRecording resumed(TestFile test) throws IOException {
        return new LiveRecording(Recording.resume(file, test));
    }

    public Recording recording() {
        return recording;
    }

    public SourceHealth health() {
        return recording.health().get(0);
    }

    public LiveRecording connected() {
        Await.until("the source is connected", () -> health().state() != SourceHealth.State.DISCONNECTED);
        return this;
    }

    /** Why the source cannot connect. */
    public String problem() {
        Await.until("the source has a problem", () -> !health().problem().text().isEmpty());
        return health().problem().text();
    }

    /** Ends the run once it has so many frames, and gives its rows as {@link DecodedInput#rows} does. */
    public List<String> rows(int frames) throws IOException {
        Await.until(frames + " frames have come", () -> health().frames() >= frames);
        close();
        List<String> rows = new ArrayList<>();
        try (StoredRun run = StoredRun.open(file)) {
            run.readings(readings -> rows.addAll(DecodedInput.rows(run.test(), readings)));
        }
        return rows;
    }

    public List<Double> times() {
        List<Double> times = new ArrayList<>();
        try (StoredRun run = StoredRun.open(file)) {
            run.readings(readings -> Arrays.stream(readings.time()).forEach(times::add));
        }
        return times;
    }

    public List<String> events(EventKind kind) {
        try (StoredRun run = StoredRun.open(file)) {
            return run.events().stream()
                    .filter(event -> event.is(kind))
                    .map(Event::text)
                    .toList();
        }
    }

    @Override
    public void close() throws IOException {
        recording.close();
    }
}
