package io.beamwatch.acquisition.instrument;

import java.io.IOException;
import java.util.function.BooleanSupplier;

/** A way to reach an instrument. */
interface Transport {
    /**
     * Connects, and passes what arrives to the receiver while the source is running.
     *
     * @throws IOException if it cannot connect or is cut off, with a message that says what to check
     */
    void run(SourceReceiver receiver, BooleanSupplier running) throws IOException, InterruptedException;

    /** Called when the run has ended and will not resume, so that a broker need keep nothing for it. */
    default void release() {}
}
