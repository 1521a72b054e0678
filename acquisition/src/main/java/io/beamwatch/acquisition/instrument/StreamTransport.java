package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.config.rig.Source;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** An instrument that sends unasked down a wire. */
final class StreamTransport implements Transport {
    private static final long DRAIN_NS = 200_000_000;

    private final List<Source.Startup> startup;
    private final Wire.Opener opener;

    StreamTransport(List<Source.Startup> startup, Wire.Opener opener) {
        this.startup = startup;
        this.opener = opener;
    }

    @Override
    public void carry(SourceReceiver intake, BooleanSupplier wanted) throws IOException {
        try (Wire wire = opener.open()) {
            byte[] bytes = new byte[Wire.READ_BYTES];
            // If the instrument speaks during the first read, it may have been speaking before it.
            int length = wire.read(bytes);
            intake.opened(length > 0);
            intake.stream(bytes, length);
            StartupCommands.send(startup, wire, intake, wanted);
            while (wanted.getAsBoolean()) {
                intake.stream(bytes, wire.read(bytes));
            }
            long since = System.nanoTime();
            while (System.nanoTime() - since < DRAIN_NS && (length = wire.read(bytes)) > 0) {
                intake.stream(bytes, length);
            }
        }
    }
}
