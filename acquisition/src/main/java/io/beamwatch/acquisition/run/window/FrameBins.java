package io.beamwatch.acquisition.run.window;

import io.beamwatch.analysis.readings.MinMaxBucket;
import io.beamwatch.analysis.readings.Readings;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts readings into summaries of equally many frames. */
final class FrameBins {
    private final int[] keys;
    private final Consumer<MinMaxBucket> out;
    private @Nullable MinMaxBucket open;
    private int taken;

    FrameBins(int[] keys, Consumer<MinMaxBucket> out) {
        this.keys = keys;
        this.out = out;
    }

    void add(Readings readings, int size) {
        for (int from = 0; from < readings.count(); ) {
            MinMaxBucket bin = open == null ? new MinMaxBucket(keys, readings.row(from)) : open;
            int to = Math.min(readings.count(), from + Math.max(1, size - taken));
            bin.add(readings, from, to);
            open = bin;
            taken += to - from;
            from = to;
            if (taken >= size) {
                flush();
            }
        }
    }

    /** The summary that is not yet full. */
    Optional<MinMaxBucket> open() {
        return Optional.ofNullable(open);
    }

    void flush() {
        open().ifPresent(out);
        open = null;
        taken = 0;
    }
}
