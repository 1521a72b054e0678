package io.beamwatch.acquisition.instrument.probe;

import io.beamwatch.acquisition.instrument.decode.Decoder;
import io.beamwatch.acquisition.instrument.decode.FrameSink;
import io.beamwatch.acquisition.instrument.decode.PolledDecoder;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Link;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.units.Quantity;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** The numbers that the decoder of one format finds in a capture. */
final class FormatTrial implements FrameSink {
    private static final int MAX_FRAMES = 2000;

    /** The format as a test file writes it. */
    final Map<String, Object> keys;

    private final Format format;
    private final Map<String, List<Value>> values = new LinkedHashMap<>();
    private double now;
    private int frames;
    private int missing;

    /** A field's number, and when it came. */
    record Value(double number, double seconds) {}

    /** For lines of labelled values, the label is one that every frame has. */
    FormatTrial(Capture capture, Map<String, Object> keys, Format format, Optional<String> label) {
        this.keys = keys;
        this.format = format;
        Quantity one = new Quantity(1, Unit.label(""));
        List<Channel> channels = label.stream()
                .map(field -> new Channel(field, "", field, new Sensor.Other(), one, OptionalDouble.of(0)))
                .toList();
        Decoder decoder = Decoder.of(new Source("", new Link.Imported(), format, Optional.empty()), channels, this);
        for (Capture.Piece piece : capture.pieces()) {
            now = piece.seconds();
            if (decoder instanceof PolledDecoder polled) {
                if (!polled.awaitsReply()) {
                    polled.ask(0);
                }
                polled.stream(piece.bytes(), piece.bytes().length);
                polled.endRound();
            } else if (piece.topic().isEmpty()) {
                decoder.stream(piece.bytes(), piece.bytes().length);
            } else {
                decoder.message(piece.topic(), piece.bytes());
            }
        }
    }

    /** The more numbers and the less other text, the likelier the format. */
    double score() {
        return values.values().stream().mapToInt(List::size).sum() - 0.5 * missing;
    }

    /** The fields that most frames have, which leaves out the numbers in a banner; or every topic's. */
    Map<String, List<Value>> fields() {
        Map<String, List<Value>> usual = new LinkedHashMap<>(values);
        if (!(format instanceof Format.Json json && json.byTopic())) {
            usual.values().removeIf(seen -> 2 * seen.size() < frames);
        }
        return usual;
    }

    @Override
    public void frame(List<Field> fields, double[] numbers) {
        if (frames == MAX_FRAMES) {
            return;
        }
        frames++;
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            String name = field.name().isEmpty() ? Integer.toString(field.position()) : field.name();
            if (Double.isNaN(numbers[i])) {
                missing++;
            } else {
                // Put last, so that the order is that of the latest frame, and not a banner's.
                List<Value> seen = Objects.requireNonNullElseGet(values.remove(name), ArrayList::new);
                seen.add(new Value(numbers[i], now));
                values.put(name, seen);
            }
        }
    }

    @Override
    public void reject(byte[] bytes, int from, int to, String reason) {}

    @Override
    public void simulated() {}
}
