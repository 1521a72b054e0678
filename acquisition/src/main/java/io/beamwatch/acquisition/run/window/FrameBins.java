package io.beamwatch.acquisition.run.window;

import io.beamwatch.analysis.readings.Readings;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts readings into summaries of equally many frames. */
final class FrameBins {
    private final int key;
    private final Consumer<FrameSummary> out;
    private @Nullable FrameSummary open;
    private int taken;

    FrameBins(int key, Consumer<FrameSummary> out) {
        this.key = key;
        this.out = out;
    }

    void add(Readings readings, int size) {
        for (int from = 0; from < readings.count(); ) {
            FrameSummary bin = open == null ? new FrameSummary(readings.row(from), key) : open;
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
    Optional<FrameSummary> open() {
        return Optional.ofNullable(open);
    }

    void flush() {
        open().ifPresent(out);
        open = null;
        taken = 0;
    }
}
