package io.beamwatch.acquisition.instrument;

import java.io.IOException;
import java.util.function.BooleanSupplier;

/** A way to reach an instrument. */
interface Transport {
    /**
     * Connects, and hands what arrives to the intake for as long as that is wanted.
     *
     * @throws IOException if it cannot connect or is cut off, with a message that says what to check
     */
    void carry(SourceReceiver intake, BooleanSupplier wanted) throws IOException, InterruptedException;

    /** Hears that the run is over for good, so that nothing need be kept for it. */
    default void release() {}
}
