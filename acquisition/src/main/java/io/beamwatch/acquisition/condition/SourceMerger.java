package io.beamwatch.acquisition.condition;

import io.beamwatch.analysis.readings.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Puts the frames of several sources in order of time, and gives each the values of the other sources at its time. */
final class SourceMerger {
    private static final int MAX_WAITING_VALUES = 4_000_000;
    private static final int BLOCK_VALUES = 1 << 15;

    private final List<SourceQueue> lanes;
    private final int channels;
    private final double patience;
    private final Consumer<Samples> out;
    private int waitingFrames;

    /** A merger that lets a frame wait for the other sources for at most so many seconds of the run. */
    SourceMerger(List<SourceQueue> lanes, int channels, double patience, Consumer<Samples> out) {
        this.lanes = lanes;
        this.channels = channels;
        this.patience = patience;
        this.out = out;
    }

    /** Takes a block that holds only the channels of its source. */
    void add(Samples block) {
        if (lanes.size() == 1) {
            out.accept(block);
            return;
        }
        lanes.get(block.source(0)).add(block);
        waitingFrames += block.count();
        double slowest = lanes.stream().mapToDouble(SourceQueue::newest).min().orElseThrow();
        double fastest = lanes.stream().mapToDouble(SourceQueue::newest).max().orElseThrow();
        release(Math.max(slowest, fastest - patience), MAX_WAITING_VALUES / (channels + 1));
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
                time[count] = lanes.get(sources[count]).nextTime();
                for (int source = 0; source < lanes.size(); source++) {
                    if (source == sources[count]) {
                        lanes.get(source).pass(columns, count);
                    } else {
                        lanes.get(source).estimate(time[count], columns, count);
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
                || (waitingFrames > 0 && lanes.get(earliest()).nextTime() <= horizon);
    }

    private int earliest() {
        int earliest = 0;
        for (int source = 1; source < lanes.size(); source++) {
            earliest = lanes.get(source).nextTime() < lanes.get(earliest).nextTime() ? source : earliest;
        }
        return earliest;
    }
}
