package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.instrument.decode.PolledDecoder;
import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Link;
import io.beamwatch.config.rig.Source;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** An instrument that sends only when it is polled. It counts as connected once it has answered. */
final class PolledTransport implements Transport {
    /** After this many rounds without a byte it starts again, since an instrument that lost power lost its set-up. */
    private static final int SILENT_ROUNDS = 3;

    private static final long SLEEP_NS = 50_000_000;

    private final Source source;
    private final Format.Asked format;
    private final Wire.Opener opener;
    private final byte[] bytes = new byte[Wire.READ_BYTES];

    /** Modbus RTU wants three and a half characters of silence before a frame, and no less than 1.75 ms. */
    private final long frameGapNs;

    private boolean answered;
    private int silentRounds;

    PolledTransport(Source source, Format.Asked format, Wire.Opener opener) {
        this.source = source;
        this.format = format;
        this.opener = opener;
        frameGapNs =
                source.link() instanceof Link.Serial serial ? Math.max(2_000_000, 40_000_000_000L / serial.baud()) : 0;
    }

    @Override
    public void run(SourceReceiver receiver, BooleanSupplier running) throws IOException, InterruptedException {
        answered = false;
        try (Wire wire = opener.open()) {
            StartupCommands.send(source.startup(), wire, receiver, running);
            int questions = receiver.queryDecoder(PolledDecoder::questions);
            long due = System.nanoTime();
            for (silentRounds = 0; running.getAsBoolean(); silentRounds++) {
                if (silentRounds > SILENT_ROUNDS) {
                    throw new IOException(source.link().address() + " is open, but nothing answers: check the"
                            + " instrument's power, its address or line end, and the baud rate");
                }
                for (int question = 0; question < questions && running.getAsBoolean(); question++) {
                    ask(question, wire, receiver, running);
                }
                receiver.updatePolledDecoder(PolledDecoder::endRound);
                due = Math.max(due + (long) (format.every() * 1e9), System.nanoTime());
                while (running.getAsBoolean() && System.nanoTime() < due) {
                    TimeUnit.NANOSECONDS.sleep(Math.min(SLEEP_NS, due - System.nanoTime()));
                }
            }
        }
    }

    private void ask(int question, Wire wire, SourceReceiver receiver, BooleanSupplier running)
            throws IOException, InterruptedException {
        TimeUnit.NANOSECONDS.sleep(frameGapNs);
        listen(wire, receiver, () -> running.getAsBoolean() && wire.hasMore());
        wire.write(receiver.queryDecoder(polled -> polled.ask(question)));
        listen(wire, receiver, () -> running.getAsBoolean() && receiver.queryDecoder(PolledDecoder::awaitsReply));
        if (running.getAsBoolean() && receiver.queryDecoder(PolledDecoder::awaitsReply)) {
            receiver.updatePolledDecoder(PolledDecoder::timeOut);
            // A reply that is merely late must not be taken for the next one.
            listen(wire, receiver, running);
        }
    }

    /** Reads for as long as the condition holds, up to the time-out. */
    private void listen(Wire wire, SourceReceiver receiver, BooleanSupplier condition) throws IOException {
        long since = System.nanoTime();
        while (condition.getAsBoolean() && (System.nanoTime() - since) / 1e9 < format.timeout()) {
            int length = wire.read(bytes);
            if (length > 0 && !answered) {
                answered = true;
                receiver.opened(false);
            }
            silentRounds = length > 0 ? 0 : silentRounds;
            receiver.stream(bytes, length);
        }
    }
}
