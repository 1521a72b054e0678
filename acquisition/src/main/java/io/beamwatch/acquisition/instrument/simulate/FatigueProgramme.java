package io.beamwatch.acquisition.instrument.simulate;

import io.beamwatch.config.rig.Fatigue;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * What a controller does in a fatigue test: blocks of cycles with a static reading before each. Time is in periods, and
 * a static reading counts as a cycle.
 */
final class FatigueProgramme {
    /** Where in the test the static readings are taken. */
    private static final double[] READINGS = {0, 0.1, 0.3, 0.6, 0.85};

    /** The lengths of a static reading's parts: rest, loading, unloading, and the way to and from the valley load. */
    private static final int REST = 4;

    private static final int RAMP = 16;
    private static final int APPROACH = 2;
    private static final int BREAK = 2 * (REST + RAMP + APPROACH);

    private final Fatigue test;

    /** How many cycles are done before each block's static reading, and in all. */
    private final long[] blocks;

    FatigueProgramme(Fatigue test, long cycles) {
        this.test = test;
        blocks = DoubleStream.concat(Arrays.stream(READINGS), DoubleStream.of(1))
                .mapToLong(share -> Math.round(share * cycles))
                .distinct()
                .toArray();
    }

    /** The time at which the last cycle ends, and the load is taken off. */
    double length() {
        return start(blocks.length - 1);
    }

    private double start(int block) {
        return (double) (blocks[block] + block * (BREAK - 1L));
    }

    private int blockAt(double time) {
        int block = 0;
        while (block < blocks.length - 1 && time >= start(block + 1)) {
            block++;
        }
        return block;
    }

    /** How many cycles are done. */
    long done(double time) {
        int block = blockAt(time);
        double since = time - start(block);
        return blocks[block] + (since < BREAK || block == blocks.length - 1 ? 0 : 1 + (long) (since - BREAK));
    }

    /** Whether the beam is still on its way to the highest load for the first time. */
    boolean isFirstLoading(double time) {
        return time < REST + RAMP;
    }

    double load(double time) {
        int block = blockAt(time);
        double since = time - start(block);
        if (since >= BREAK && block < blocks.length - 1) {
            Fatigue.Block targets = test.blockAt(test.firstCycle() + done(time));
            return targets.min() + targets.range() * (1 - Math.cos(2 * Math.PI * (since % 1))) / 2;
        }
        Fatigue.Block targets = test.blockAt(test.firstCycle() + blocks[block]);
        double leaving = block == 0 ? 0 : targets.min() * Math.max(0, 1 - since / APPROACH);
        if (block == blocks.length - 1) {
            return leaving;
        }
        double reading = targets.max() * Math.max(0, 1 - Math.abs(since - REST - RAMP) / RAMP);
        return leaving + reading + targets.min() * Math.max(0, 1 - (BREAK - since) / APPROACH);
    }
}
