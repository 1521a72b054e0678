package io.beamwatch.acquisition.condition;

import io.beamwatch.analysis.readings.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Puts the frames of several sources in order of time, and gives each the values of the other sources at its time. */
final class SourceMerger {
    private static final int MAX_WAITING_VALUES = 4_000_000;
    private static final int BLOCK_VALUES = 1 << 15;

    private final List<SourceQueue> queues;
    private final int channels;

    private final Consumer<Samples> out;
    private int waitingFrames;

    SourceMerger(List<SourceQueue> queues, int channels, Consumer<Samples> out) {
        this.queues = queues;
        this.channels = channels;

        this.out = out;
    }

    /** Takes a block that holds only the channels of its source. */
    void add(Samples block) {
        if (queues.size() == 1) {
            out.accept(block);
            return;
        }
        queues.get(block.source(0)).add(block);
        waitingFrames += block.count();
        double slowest = queues.stream().mapToDouble(SourceQueue::newest).min().orElseThrow();
        release(slowest, MAX_WAITING_VALUES / (channels + 1));
    }

    /** Stops waiting for the sources that are overdue, in a recording whose last frame came so many seconds ago. */
    void releaseOverdue(double silentSeconds) {
        double now = queues.stream().mapToDouble(SourceQueue::newest).max().orElse(0) + silentSeconds;
        release(
                queues.stream()
                        .mapToDouble(queue -> queue.awaitedAfter(now))
                        .min()
                        .orElse(now),
                Integer.MAX_VALUE);
    }

    /** Passes on every frame that waits. */
    void flush() {
        release(Double.NEGATIVE_INFINITY, 0);
    }

    private void release(double horizon, int mayWait) {
        while (isDue(horizon, mayWait)) {
            int room = Math.min(waitingFrames, 1 + BLOCK_VALUES / (channels + 1));
            double[] time = new double[room];
            double[][] columns = new double[channels][room];
            int[] sources = new int[room];
            int count = 0;
            for (; count < room && isDue(horizon, mayWait); count++, waitingFrames--) {
                sources[count] = earliest();
                time[count] = queues.get(sources[count]).nextTime();
                for (int source = 0; source < queues.size(); source++) {
                    if (source == sources[count]) {
                        queues.get(source).pass(columns, count);
                    } else {
                        queues.get(source).estimate(time[count], columns, count);
                    }
                }
            }
            int length = count;
            Arrays.setAll(columns, channel -> Arrays.copyOf(columns[channel], length));
            out.accept(new Samples(Arrays.copyOf(time, count), columns, sources));
        }
    }

    private boolean isDue(double horizon, int mayWait) {
        return waitingFrames > mayWait
                || (waitingFrames > 0 && queues.get(earliest()).nextTime() <= horizon);
    }

    private int earliest() {
        int earliest = 0;
        for (int source = 1; source < queues.size(); source++) {
            earliest = queues.get(source).nextTime() < queues.get(earliest).nextTime() ? source : earliest;
        }
        return earliest;
    }
}
