package io.beamwatch.acquisition.run.operator;

import io.beamwatch.acquisition.condition.NoiseAndDrift;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Each channel's noise and drift over the latest stored frames.
 *
 * @param signs for each, 1 or −1 if its reading must rise or fall under load; 0 where that is not known
 */
public record ChannelCheck(String text, List<NoiseAndDrift> channels, List<Integer> signs) {
    private static final double SECONDS = 30;
    private static final int MOST_VALUES = 2_000_000;

    /** The sign of a gauge is taken at this share of the ultimate load, unless it is next to the neutral axis. */
    private static final double SMALL_LOAD = 0.1;

    private static final double LEAST_STRAIN = 10e-6;

    static ChannelCheck of(Recording recording, Predicate<String> isLive) {
        Settings settings = recording.settings();
        Rig rig = settings.test().rig();
        int frames = MOST_VALUES / (rig.channels().size() + 1) / rig.sources().size();
        List<Frames> blocks = new ArrayList<>();
        try (RunReader run = RunReader.open(recording.file())) {
            rig.sources().stream()
                    .map(Source::name)
                    .filter(isLive)
                    .forEach(source -> run.tail(source, frames).ifPresent(tail -> blocks.addAll(tail.blocks())));
        }
        if (blocks.isEmpty()) {
            throw new InputException("There are no live readings to check");
        }
        List<NoiseAndDrift> channels = NoiseAndDrift.of(settings, blocks, SECONDS);
        Optional<Prediction> prediction = recording.look(Monitor::comparison).prediction();
        double seconds = channels.stream()
                .mapToDouble(NoiseAndDrift::seconds)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return new ChannelCheck(
                "Checked the last " + Unit.digits(seconds, 2) + " s",
                channels,
                rig.channels().stream()
                        .map(channel -> sign(channel.sensor(), prediction))
                        .toList());
    }

    private static int sign(Sensor sensor, Optional<Prediction> prediction) {
        if (sensor instanceof Sensor.LoadCell || sensor instanceof Sensor.Lvdt) {
            return 1;
        }
        double strain = prediction
                .map(beam -> beam.response(sensor)
                        .applyAsDouble(SMALL_LOAD * beam.ultimate().load()))
                .orElse(0.0);
        return Math.abs(strain) > LEAST_STRAIN ? (int) Math.signum(strain) : 0;
    }
}
