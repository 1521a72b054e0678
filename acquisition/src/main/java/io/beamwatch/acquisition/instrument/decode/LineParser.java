package io.beamwatch.acquisition.instrument.decode;

/** Makes frames of whole lines. */
interface LineParser {
    /** Takes a line that is not empty. The byte at {@code to} exists, and is a line end. */
    void parse(byte[] bytes, int from, int to);

    /** Called before each message. True if it is one text, although it may have several lines. */
    default boolean takesWhole(String topic, byte[] message) {
        return false;
    }
}
