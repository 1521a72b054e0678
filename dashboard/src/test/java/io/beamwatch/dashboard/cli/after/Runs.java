package io.beamwatch.dashboard.cli.after;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.instrument.simulate.Simulation;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.rig.Channel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Makes run files for tests, without a port. */
public final class Runs {
    private static final int BLOCK = 1000;

    private Runs() {}

    /** A curve at a reading a second, for a test file whose fields are "load" and "mid". */
    public static Path of(Path file, TestFile test, List<Point> curve, Event... events) throws IOException {
        try (Recording recording = Recording.create(file, test)) {
            Arrays.stream(events).forEach(recording::add);
            double[][] columns = {
                curve.stream().mapToDouble(point -> point.load() / 1e3).toArray(),
                curve.stream().mapToDouble(Point::deflection).toArray()
            };
            double[] time = IntStream.range(0, curve.size()).asDoubleStream().toArray();
            recording.add(new Frames("daq", List.of(Field.named("load"), Field.named("mid")), time, columns));
        }
        return file;
    }

    /** The simulation of a test with numbered fields, for at most some seconds. */
    public static Path simulated(Path file, TestFile test, double seconds) throws IOException {
        Simulation simulation = Simulation.of(test, 1);
        List<Channel> channels = test.rig().channels();
        List<Field> fields = channels.stream()
                .map(channel -> Field.at(Integer.parseInt(channel.field())))
                .toList();
        double[] values = new double[channels.size()];
        long frames = (long) (Math.min(seconds, simulation.duration()) * simulation.rate());
        try (Recording recording = Recording.create(file, test)) {
            recording.add(Event.of(0, EventKind.SIMULATED, "", "The readings are simulated"));
            for (long first = 0; first < frames; first += BLOCK) {
                double[] time = new double[(int) Math.min(BLOCK, frames - first)];
                double[][] columns = new double[values.length][time.length];
                for (int i = 0; i < time.length; i++) {
                    time[i] = Frames.roundTime((double) (first + i) / simulation.rate());
                    simulation.sample(time[i], values);
                    for (int channel = 0; channel < values.length; channel++) {
                        columns[channel][i] =
                                values[channel] / channels.get(channel).scale().value();
                    }
                }
                recording.add(new Frames(channels.get(0).source(), fields, time, columns));
            }
        }
        return file;
    }

    /** The test file of a demonstration: "static" or "fatigue". */
    public static TestFile demo(String kind) throws IOException {
        try (InputStream yaml =
                Objects.requireNonNull(Runs.class.getResourceAsStream("/tests/demo-" + kind + ".yaml"))) {
            return TestFileReader.read(kind, new String(yaml.readAllBytes(), UTF_8), Map.of("PORT", "1"));
        }
    }
}
