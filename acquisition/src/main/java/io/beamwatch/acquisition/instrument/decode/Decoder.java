package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Source;
import java.util.List;

/** Finds the frames of one source. It never throws on bad input. For one thread at a time. */
public interface Decoder {

    /** The word by which a simulator marks its frames: as a last field, or as a JSON key. */
    String SIMULATED = "simulated";

    /** The decoder for a source, of which the given channels are wanted. */
    static Decoder of(Source source, List<Channel> channels, FrameSink sink) {
        RequiredFields wanted = new RequiredFields(source, channels);
        Format format = source.format();
        if (format instanceof Format.Lines lines) {
            boolean placed = wanted.all().stream().allMatch(field -> lines.position(field) > 0);
            return new LineSplitter(
                    placed ? new DelimitedLineParser(lines, wanted, sink) : new LabelledLineParser(lines, wanted, sink),
                    sink);
        } else if (format instanceof Format.Json json) {
            return new LineSplitter(new JsonDecoder(json, wanted, sink), sink);
        } else if (format instanceof Format.Polled polled) {
            return new PolledTextDecoder(polled, wanted, sink);
        } else if (format instanceof Format.Modbus modbus) {
            return new ModbusDecoder(modbus, wanted, sink);
        }
        return new BinaryDecoder((Format.Binary) format, wanted, sink);
    }

    /** Takes the next bytes of a stream, which may be split anywhere. No bytes mean that the wire has been silent. */
    void stream(byte[] bytes, int length);

    /** Takes a message, which ends its last frame. */
    void message(String topic, byte[] payload);

    /** Hears that the next bytes of the stream may begin in the middle of a frame. */
    void joinedMidway();

    /** Hears that the stream has broken off, so that a frame in progress will never be whole. */
    void brokenOff();
}
