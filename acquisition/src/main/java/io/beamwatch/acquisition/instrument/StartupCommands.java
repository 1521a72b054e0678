package io.beamwatch.acquisition.instrument;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.beamwatch.acquisition.instrument.decode.Decoder;
import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.config.rig.Source;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Sends an instrument its start-up commands. */
final class StartupCommands {
    /** An instrument that has not fallen silent this long after a command is sending its readings. */
    private static final double SETTLE_SECONDS = 0.5;

    private StartupCommands() {}

    /** Whatever comes meanwhile goes to the receiver. The reply to a command other than the last is no reading. */
    static void send(List<Source.Startup> steps, Wire wire, SourceReceiver receiver, BooleanSupplier running)
            throws IOException {
        byte[] bytes = new byte[Wire.READ_BYTES];
        for (int index = 0; index < steps.size() && running.getAsBoolean(); index++) {
            Source.Startup step = steps.get(index);
            if (!step.bytes().isEmpty()) {
                wire.write(step.bytes().getBytes(ISO_8859_1));
            }
            boolean last = index == steps.size() - 1;
            if (!last && !step.bytes().isEmpty()) {
                receiver.updateDecoder(Decoder::joinedMidway);
            }
            long since = System.nanoTime();
            boolean silent = last;
            while (running.getAsBoolean()
                    && (System.nanoTime() - since) / 1e9 < step.pause() + (silent ? 0 : SETTLE_SECONDS)) {
                int length = wire.read(bytes);
                receiver.stream(bytes, length);
                silent = last || length == 0;
            }
            if (silent && !last) {
                receiver.updateDecoder(Decoder::streamEnded);
            }
        }
    }
}
