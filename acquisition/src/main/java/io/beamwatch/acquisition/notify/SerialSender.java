package io.beamwatch.acquisition.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.instrument.link.SerialWire;
import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.acquisition.monitor.Alarm;
import io.beamwatch.config.Wording;
import io.beamwatch.config.rig.Recipient;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Writes a line to a serial port. The port stays open, because opening it resets many boards, which then miss the line. */
final class SerialSender implements MessageSender {
    /** An Arduino stays in its bootloader for up to this long after its port opens. */
    private static final long BOOT_NS = 2_500_000_000L;

    private final Recipient.Port port;
    private long openedNs;
    private @Nullable Wire wire;

    SerialSender(Recipient.Port port) {
        this.port = port;
    }

    /** Reading detects a pulled cable, and discards whatever the controller sends. */
    @Override
    public void ensureConnected() throws IOException {
        try {
            open().read(new byte[4096]);
        } catch (IOException e) {
            disconnect();
            throw e;
        }
    }

    @Override
    public void deliver(Message message) throws IOException, InterruptedException {
        String line = port.message().orElse("ALARM " + Wording.oneLine(message.alarm()));
        byte[] bytes = (line.endsWith("\n") || line.endsWith("\r") ? line : line + "\n").getBytes(UTF_8);
        try {
            Wire opened = open();
            if (System.nanoTime() - openedNs < BOOT_NS) {
                // A controller that does not restart need not wait for a real trip.
                if (message.state().equals(Alarm.State.ACTIVE.word())) {
                    opened.write(bytes);
                }
                TimeUnit.NANOSECONDS.sleep(openedNs + BOOT_NS - System.nanoTime());
            }
            opened.write(bytes);
        } catch (IOException e) {
            disconnect();
            throw e;
        }
    }

    private Wire open() throws IOException {
        if (wire == null) {
            wire = SerialWire.open(port.link());
            openedNs = System.nanoTime();
        }
        return wire;
    }

    @Override
    public void disconnect() {
        try (Wire closing = wire) {
            wire = null;
        } catch (IOException alreadyGone) {
            // It is opened anew for the next message.
        }
    }
}
