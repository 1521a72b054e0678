package io.beamwatch.acquisition.instrument.link;

import java.io.IOException;

/** An open serial port or socket. Every failure has a message that says what to check. */
public interface Wire extends AutoCloseable {
    /** A read gives nothing after this long. */
    int READ_TIMEOUT_MS = 100;

    /** A write fails after this long, beyond the time that its bytes take. */
    int WRITE_TIMEOUT_MS = 2000;

    /** A terminal hands over no more at once, and the serial library copies the whole array with each read. */
    int READ_BYTES = 4096;

    /** Opens a wire anew each time. */
    interface Opener {
        Wire open() throws IOException;
    }

    /** Reads what has come, and gives its length: 0 if nothing came in time. */
    int read(byte[] bytes) throws IOException;

    /** Whether a read would give something at once. */
    default boolean hasMore() {
        return false;
    }

    void write(byte[] bytes) throws IOException;

    @Override
    void close() throws IOException;
}
