package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.journal.RunReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Looks through a run under some settings, which it need not have yet. */
public final class Survey {
    private final Path file;
    private final Settings settings;

    public Survey(Path file, Settings settings) {
        this.file = file;
        this.settings = settings;
    }

    /** The faults of its sensors, in order of time. They are not stored. */
    public List<Event> faults() {
        List<Event> faults = new ArrayList<>();
        Conditioner conditioner = new Conditioner(settings, Double.POSITIVE_INFINITY, faults::add, readings -> {});
        entries(conditioner::accept);
        conditioner.flush();
        faults.sort(Comparator.comparingDouble(Event::time));
        return faults;
    }

    /** The raw value at which a channel would have been zeroed at a time. */
    public OptionalDouble rawAt(int channel, double time) {
        Conditioner conditioner = new Conditioner(settings, 0, event -> {}, readings -> {});
        entries(entry -> {
            if (entry instanceof Frames frames && frames.time()[0] <= time) {
                int count = (int)
                        DoubleStream.of(frames.time()).filter(t -> t <= time).count();
                conditioner.accept(frames.slice(0, count));
            }
        });
        conditioner.flush();
        return conditioner.recentRaw(channel);
    }

    private void entries(Consumer<JournalEntry> consumer) {
        try (RunReader run = RunReader.open(file)) {
            run.replay(1, run.lastId(), (id, framesBefore, entry) -> consumer.accept(entry));
        }
    }
}
