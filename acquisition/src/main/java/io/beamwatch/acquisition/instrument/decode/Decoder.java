package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Source;
import java.util.List;

/** Finds the frames of one source. It never throws on bad input. For one thread at a time. */
public interface Decoder {

    /** The word by which a simulator marks its frames: as a last field, or as a JSON key. */
    String SIMULATED = "simulated";

    /** The decoder for a source, which the given channels read. */
    static Decoder of(Source source, List<Channel> channels, FrameSink sink) {
        RequiredFields required = new RequiredFields(source, channels);
        Format format = source.format();
        if (format instanceof Format.Lines lines) {
            boolean placed = required.all().stream().allMatch(field -> lines.position(field) > 0);
            return new LineSplitter(
                    placed
                            ? new DelimitedLineParser(lines, required, sink)
                            : new LabelledLineParser(lines, required, sink),
                    sink);
        } else if (format instanceof Format.Json json) {
            return new LineSplitter(new JsonDecoder(json, required, sink), sink);
        } else if (format instanceof Format.Polled polled) {
            return new PolledTextDecoder(polled, required, sink);
        } else if (format instanceof Format.Modbus modbus) {
            return new ModbusDecoder(modbus, required, sink);
        }
        return new BinaryDecoder((Format.Binary) format, required, sink);
    }

    /** Takes the fields that the frames had before a resume. */
    default void recall(List<Field> fields) {}

    /** Takes the next bytes of a stream, which may be split anywhere. No bytes mean that the wire has been silent. */
    void stream(byte[] bytes, int length);

    /** Takes a message, which ends its last frame. */
    void message(String topic, byte[] payload);

    /** Called when the next bytes of the stream may begin in the middle of a frame. */
    void joinedMidway();

    /** Called when the stream has ended, so that a frame in progress will never be whole. */
    void streamEnded();
}
