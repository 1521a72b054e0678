package io.beamwatch.acquisition.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.condition.Conditioner;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.instrument.decode.Decoder;
import io.beamwatch.acquisition.instrument.decode.FrameSink;
import io.beamwatch.acquisition.instrument.decode.PolledDecoder;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A test's first source, fed by hand: what its decoder finds, and what the channels make of that. */
public final class DecodedInput implements FrameSink {
    public final Decoder decoder;
    public final List<String> rejected = new ArrayList<>();
    public final List<String> doubts = new ArrayList<>();

    /** A row a frame, in the units in which the channels are shown, to six digits. */
    public final List<String> rows = new ArrayList<>();

    /** Each frame's reading of the device's clock. */
    public final List<Double> clock = new ArrayList<>();

    private final Source source;
    private final Conditioner conditioner;

    public DecodedInput(TestFile test) {
        source = test.rig().sources().get(0);
        decoder = Decoder.of(source, test.rig().channelsOf(source), this);
        Settings settings = Settings.of("trial", List.of(Settings.testFile(0, test, "")));
        conditioner = new Conditioner(settings, event -> {}, readings -> rows.addAll(rows(test, readings)));
    }

    public static List<String> rows(TestFile test, Readings readings) {
        List<Channel> channels = test.rig().channels();
        return IntStream.range(0, readings.count())
                .mapToObj(frame -> IntStream.range(0, channels.size())
                        .mapToObj(i -> Unit.digits(
                                channels.get(i)
                                        .unit(test.units())
                                        .express(readings.samples().channel(i)[frame]),
                                6))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** Streams a text in which each character is a byte. */
    public DecodedInput stream(String bytes) {
        if (!bytes.isEmpty()) {
            decoder.stream(bytes.getBytes(ISO_8859_1), bytes.length());
        }
        return this;
    }

    public DecodedInput message(String topic, String text) {
        decoder.message(topic, text.getBytes(UTF_8));
        return this;
    }

    /** Answers each question of a round in turn. */
    public DecodedInput round(String... replies) {
        PolledDecoder polled = (PolledDecoder) decoder;
        for (int question = 0; question < replies.length; question++) {
            polled.ask(question);
            stream(replies[question]);
        }
        polled.timeOut();
        polled.endRound();
        return this;
    }

    @Override
    public void frame(List<Field> fields, double[] values) {
        source.time().ifPresent(time -> clock.add(values[Field.find(fields, time.field(), source.format())]));
        double[][] columns = IntStream.range(0, fields.size())
                .mapToObj(i -> new double[] {values[i]})
                .toArray(double[][]::new);
        conditioner.accept(new Frames(source.name(), fields, new double[] {rows.size() * 0.1}, columns));
    }

    @Override
    public void reject(byte[] bytes, int from, int to, String reason) {
        rejected.add(reason);
    }

    @Override
    public void doubt(String topic, String text) {
        doubts.add(text);
    }

    @Override
    public void simulated() {}
}
