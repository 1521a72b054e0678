package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.analysis.readings.SensorCombiner;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a run's journal in order, and gives its readings: scaled, trimmed, cleared of spikes and faulty sensors, and
 * combined. For one thread at a time.
 */
public final class Conditioner {
    /** The key under which the event of a faulty sensor says which fault it is. */
    public static final String FAULT = "fault";

    private final Settings settings;
    private final FrameScaler scaling;
    private final SpikeFilter despiker;
    private final FaultFilter inspector;
    private final SensorCombiner preview;
    private double @Nullable [] awaited;

    /**
     * Makes a conditioner.
     *
     * @param patience how many seconds of the run a frame may wait for other sources' frames
     * @param notice takes what is noticed about the sensors
     */
    public Conditioner(Settings settings, double patience, Consumer<Event> notice, Consumer<Readings> out) {
        this.settings = settings;
        SensorCombiner combiner = new SensorCombiner(settings.test());
        FaultFilter inspecting = new FaultFilter(settings, notice);
        SpikeFilter despiking =
                new SpikeFilter(settings, (all, sound) -> out.accept(combiner.combine(all, inspecting.inspect(sound))));
        scaling = new FrameScaler(settings, patience, samples -> settings.trim().apply(samples, despiking::accept));
        inspector = inspecting;
        despiker = despiking;
        preview = new SensorCombiner(settings.test());
    }

    public void accept(JournalEntry entry) {
        if (entry instanceof Event event && (settings.isStandingZero(event) || settings.startsHere(event))) {
            flush();
            inspector.accept(event);
            despiker.accept(event);
        }
        scaling.accept(entry);
        if (entry instanceof Frames) {
            refreshAwaited();
        }
    }

    /** Passes on every frame that waits. Nothing can then show the last of them to be a spike. */
    public void flush() {
        scaling.flush();
        despiker.flush();
        awaited = null;
    }

    /** Passes on the frames that have waited long enough, when none has come for so many seconds. */
    public void idle(double seconds) {
        scaling.flush();
        if (seconds > despiker.patience()) {
            despiker.flush();
        }
        refreshAwaited();
    }

    private void refreshAwaited() {
        awaited = despiker.newestHeld()
                .map(frame -> preview.combine(frame, inspector.corrected(frame)).row(0))
                .orElse(null);
    }

    /**
     * The newest frame, in the order of {@link Columns}, if it waits for the next to tell whether it is a spike. It is
     * for the screen, and must count towards nothing.
     */
    public Optional<double[]> awaited() {
        return Optional.ofNullable(awaited);
    }

    /** How each channel stands now. */
    public List<ChannelState> channels() {
        return IntStream.range(0, settings.test().rig().channels().size())
                .mapToObj(channel -> inspector.state(channel, despiker.newest(channel), despiker.spikes(channel)))
                .toList();
    }

    /** The mean of a channel's latest raw values, at which it would be zeroed now. */
    public OptionalDouble recentRaw(int channel) {
        return scaling.recentRaw(channel);
    }
}
