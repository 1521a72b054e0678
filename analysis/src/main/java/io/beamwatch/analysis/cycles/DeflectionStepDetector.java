package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.cycles.LoopMeasures.Extremes;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.signal.RingBuffer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Detects a sudden deflection that the load and stiffness do not explain, as when an anchorage slips. Every LVDT at
 * midspan must show it, because one that moves alone is faulty.
 */
final class DeflectionStepDetector {
    private static final int WINDOW_CYCLES = 3;
    private static final int REFERENCE_CYCLES = 12;

    /**
     * A step is at least this share of the deflection's range, and this multiple of the largest change between cycles.
     */
    private static final double MIN_STEP_SHARE = 0.2;

    private static final double MIN_STEP_OVER_SCATTER = 4;

    /** If the controlled range grows by more than this ratio, permanent deflection is expected. */
    private static final double MAX_RANGE_RATIO = 1.08;

    /** After a sag the controlled range is smaller for a few cycles. Below this ratio, the controller is fading out. */
    private static final double MIN_RANGE_RATIO = 0.7;

    private final int[] columns;
    private final RingBuffer[] middles;
    private final RingBuffer loads = new RingBuffer(WINDOW_CYCLES + 1 + REFERENCE_CYCLES);
    private final RingBuffer compliances = new RingBuffer(WINDOW_CYCLES + 1 + REFERENCE_CYCLES);
    private final RingBuffer ranges = new RingBuffer(WINDOW_CYCLES + 1 + REFERENCE_CYCLES);

    DeflectionStepDetector(List<Integer> lvdts) {
        columns = Stream.concat(Stream.of(Columns.DEFLECTION), lvdts.stream().map(Columns::ofChannel))
                .mapToInt(Integer::intValue)
                .toArray();
        middles = Stream.generate(() -> new RingBuffer(WINDOW_CYCLES + 1 + REFERENCE_CYCLES))
                .limit(columns.length)
                .toArray(RingBuffer[]::new);
    }

    /** Discards the earlier cycles, because the next ones cannot be compared with them. */
    void restart() {
        loads.keep(0);
    }

    /** Takes a steady cycle and the controlled signal's range. Returns the step in mm, if this cycle confirms one. */
    OptionalDouble accept(Cycle cycle, double controlledRange) {
        for (int i = 0; i < columns.length; i++) {
            middles[i].add(middle(cycle.extremes().get(columns[i])));
        }
        loads.add(middle(cycle.load()));
        compliances.add(1 / cycle.stiffness());
        ranges.add(controlledRange);
        // The cycle of the step itself belongs to neither the window nor the reference.
        int before = WINDOW_CYCLES + 1;
        double least = MIN_STEP_SHARE * cycle.deflection().range();
        if (loads.size() < before + REFERENCE_CYCLES || !hasSagged(0, least)) {
            return OptionalDouble.empty();
        }
        double largestChange = 0;
        for (int age = before + 1; age < before + REFERENCE_CYCLES; age++) {
            largestChange = Math.max(largestChange, Math.abs(sag(0, age - 1, age)));
        }
        double softening = loads.get(0)
                * (compliances.median(0, WINDOW_CYCLES) - compliances.median(before, before + WINDOW_CYCLES));
        least = Math.max(least, MIN_STEP_OVER_SCATTER * largestChange) + Math.max(0, softening);
        double range = ranges.get(0) / ranges.get(before);
        boolean stepped = range > MIN_RANGE_RATIO && range < MAX_RANGE_RATIO && hasSagged(0, least);
        for (int i = 1; i < columns.length; i++) {
            stepped &= Double.isNaN(sag(i, 0, before)) || hasSagged(i, least / 2);
        }
        if (!stepped) {
            return OptionalDouble.empty();
        }
        restart();
        return OptionalDouble.of(sag(0, 1, before));
    }

    private boolean hasSagged(int series, double least) {
        boolean all = true;
        for (int age = 0; age < WINDOW_CYCLES && all; age++) {
            all = sag(series, age, WINDOW_CYCLES + 1) > least;
        }
        return all;
    }

    /** How much further down the beam is in one cycle than in an earlier one, at the same load. */
    private double sag(int series, int age, int earlier) {
        return middles[series].get(age)
                - middles[series].get(earlier)
                - (loads.get(age) - loads.get(earlier)) * compliances.get(earlier);
    }

    private static double middle(Extremes extremes) {
        return (extremes.min() + extremes.max()) / 2;
    }
}
