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
    public void run(SourceReceiver receiver, BooleanSupplier running) throws IOException {
        try (Wire wire = opener.open()) {
            byte[] bytes = new byte[Wire.READ_BYTES];
            // If bytes come in the first read, a frame may have begun before it.
            int length = wire.read(bytes);
            receiver.opened(length > 0);
            receiver.stream(bytes, length);
            StartupCommands.send(startup, wire, receiver, running);
            while (running.getAsBoolean()) {
                receiver.stream(bytes, wire.read(bytes));
            }
            long since = System.nanoTime();
            while (System.nanoTime() - since < DRAIN_NS && (length = wire.read(bytes)) > 0) {
                receiver.stream(bytes, length);
            }
        }
    }
}
