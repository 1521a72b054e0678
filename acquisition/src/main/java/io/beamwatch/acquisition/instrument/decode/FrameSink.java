package io.beamwatch.acquisition.instrument.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.journal.Field;
import java.util.List;

/** Receives what a decoder finds, on the decoder's thread. */
public interface FrameSink {
    /**
     * Takes a frame, which has its time if the source has a clock.
     *
     * @param fields the same list object for as long as the fields stay the same
     * @param values one for each field, NaN where it is missing; the decoder reuses the array, which may be longer
     */
    void frame(List<Field> fields, double[] values);

    /** Takes input that is no frame. */
    void reject(byte[] bytes, int from, int to, String reason);

    /** Takes input that is no frame and no text, to be shown in hexadecimal. */
    default void rejectBinary(byte[] bytes, int from, int to, String reason) {
        byte[] shown = BinaryValues.hex(bytes, from, to).getBytes(UTF_8);
        reject(shown, 0, shown.length, reason);
    }

    /** Takes a doubt about the input that cost no frame. It follows the source's name in a sentence. Only the first on each topic is told. */
    default void doubt(String topic, String text) {}

    /** Called with the first unit that a field shows. Gives the one that it had before a resume, or else the same. */
    default String firstUnit(String field, String unit) {
        return unit;
    }

    /** Called when the sender marks its readings as simulated. */
    void simulated();
}
