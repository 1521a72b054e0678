package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.instrument.decode.PolledDecoder;
import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.rig.Link;
import io.beamwatch.config.rig.Source;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** An instrument that speaks only when it is asked. It counts as connected once it has answered. */
final class PolledTransport implements Transport {
    /** After this many rounds without a byte it starts again, since an instrument that lost power lost its set-up. */
    private static final int SILENT_ROUNDS = 3;

    private static final long NAP_NS = 50_000_000;

    private final Source source;
    private final Format.Asked format;
    private final Wire.Opener opener;
    private final byte[] bytes = new byte[Wire.READ_BYTES];

    /** Modbus RTU wants three and a half characters of silence before a frame, and no less than 1.75 ms. */
    private final long turnNs;

    private boolean answered;
    private int silentRounds;

    PolledTransport(Source source, Format.Asked format, Wire.Opener opener) {
        this.source = source;
        this.format = format;
        this.opener = opener;
        turnNs = source.link() instanceof Link.Serial serial ? Math.max(2_000_000, 40_000_000_000L / serial.baud()) : 0;
    }

    @Override
    public void carry(SourceReceiver intake, BooleanSupplier wanted) throws IOException, InterruptedException {
        answered = false;
        try (Wire wire = opener.open()) {
            StartupCommands.send(source.startup(), wire, intake, wanted);
            int questions = intake.converse(PolledDecoder::questions);
            long due = System.nanoTime();
            for (silentRounds = 0; wanted.getAsBoolean(); silentRounds++) {
                if (silentRounds > SILENT_ROUNDS) {
                    throw new IOException(source.link().address() + " is open, but nothing answers: check the"
                            + " instrument's power, its address or line end, and the baud rate");
                }
                for (int question = 0; question < questions && wanted.getAsBoolean(); question++) {
                    ask(question, wire, intake, wanted);
                }
                intake.tell(PolledDecoder::endRound);
                due = Math.max(due + (long) (format.every() * 1e9), System.nanoTime());
                while (wanted.getAsBoolean() && System.nanoTime() < due) {
                    TimeUnit.NANOSECONDS.sleep(Math.min(NAP_NS, due - System.nanoTime()));
                }
            }
        }
    }

    private void ask(int question, Wire wire, SourceReceiver intake, BooleanSupplier wanted)
            throws IOException, InterruptedException {
        TimeUnit.NANOSECONDS.sleep(turnNs);
        listen(wire, intake, () -> wanted.getAsBoolean() && wire.hasMore());
        wire.write(intake.converse(dialogue -> dialogue.ask(question)));
        listen(wire, intake, () -> wanted.getAsBoolean() && intake.converse(PolledDecoder::awaitsReply));
        if (wanted.getAsBoolean() && intake.converse(PolledDecoder::awaitsReply)) {
            intake.tell(PolledDecoder::giveUp);
            // A reply that is merely late must not be taken for the next one.
            listen(wire, intake, wanted);
        }
    }

    /** Reads for as long as the condition holds, up to the time-out. */
    private void listen(Wire wire, SourceReceiver intake, BooleanSupplier condition) throws IOException {
        long since = System.nanoTime();
        while (condition.getAsBoolean() && (System.nanoTime() - since) / 1e9 < format.timeout()) {
            int length = wire.read(bytes);
            if (length > 0 && !answered) {
                answered = true;
                intake.opened(false);
            }
            silentRounds = length > 0 ? 0 : silentRounds;
            intake.stream(bytes, length);
        }
    }
}
