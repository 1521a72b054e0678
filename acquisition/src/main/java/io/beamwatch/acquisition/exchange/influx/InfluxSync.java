package io.beamwatch.acquisition.exchange.influx;

import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Influx;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** Brings a database up to date with a run, once. */
public final class InfluxSync {
    /** How many frames were sent now, and whatever kept the copy from being exact. */
    public record Result(long sent, List<String> warnings) {}

    private InfluxSync() {}

    /**
     * Sends what the database lacks. If the server fails, what it has taken so far is remembered.
     *
     * @param everything whether to replace what the database has of the run
     * @param progress is told the share that is done
     */
    public static Result run(Path file, Influx target, boolean everything, DoubleConsumer progress) {
        Set<String> warnings = new LinkedHashSet<>();
        try (InfluxClient server = new InfluxClient(target)) {
            while (true) {
                RunTransfer transfer;
                try (StoredRun run = StoredRun.open(file)) {
                    long frames = run.frames();
                    if (frames == 0) {
                        throw new InputException(file + " holds no readings, so there is nothing to send");
                    }
                    transfer = new RunTransfer(run, server, everything, new Once(frames, progress, warnings));
                }
                try {
                    if (transfer.advance(true)) {
                        return new Result(transfer.sent(), List.copyOf(warnings));
                    }
                } finally {
                    transfer.save();
                }
            }
        } catch (InfluxException e) {
            throw e.forCommand();
        }
    }

    private record Once(long total, DoubleConsumer share, Set<String> warnings) implements RunTransfer.Client {
        @Override
        public void attempt(Runnable request) {
            request.run();
        }

        @Override
        public void progress(long frames) {
            share.accept(Math.min(1, (double) frames / (double) total));
        }

        @Override
        public void warn(String text) {
            warnings.add(text);
        }
    }
}
