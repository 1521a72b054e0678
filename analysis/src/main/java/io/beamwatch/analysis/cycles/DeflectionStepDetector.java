package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.cycles.LoopMeasures.Extremes;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.signal.RingBuffer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Notices that the beam has sagged at once, by more than its load and stiffness explain, as when an anchorage slips. Every
 * LVDT at midspan must show it: one that moves alone is at fault itself.
 */
final class DeflectionStepDetector {
    private static final int WINDOW = 3;
    private static final int REFERENCE = 12;

    /** A step is at least this share of the swing, and this many times the greatest change from one cycle to the next. */
    private static final double LEAST_STEP = 0.2;

    private static final double USUAL_CHANGES = 4;

    /** A beam that is loaded further than before takes a set, which is no news. */
    private static final double WIDER = 1.08;

    /** A controller takes a few cycles to regain its range after a sag, but one that fades out loses more of it. */
    private static final double NARROWER = 0.7;

    private final int[] columns;
    private final RingBuffer[] middles;
    private final RingBuffer loads = new RingBuffer(WINDOW + 1 + REFERENCE);
    private final RingBuffer compliances = new RingBuffer(WINDOW + 1 + REFERENCE);
    private final RingBuffer ranges = new RingBuffer(WINDOW + 1 + REFERENCE);

    DeflectionStepDetector(List<Integer> lvdts) {
        columns = Stream.concat(Stream.of(Columns.DEFLECTION), lvdts.stream().map(Columns::ofChannel))
                .mapToInt(Integer::intValue)
                .toArray();
        middles = Stream.generate(() -> new RingBuffer(WINDOW + 1 + REFERENCE))
                .limit(columns.length)
                .toArray(RingBuffer[]::new);
    }

    /** Forgets the cycles so far, with which the next cannot be compared. */
    void restart() {
        loads.keep(0);
    }

    /** Takes a steady cycle, with the range of what is controlled, and gives the step in mm that it makes certain. */
    OptionalDouble accept(Cycle cycle, double controlledRange) {
        for (int i = 0; i < columns.length; i++) {
            middles[i].add(middle(cycle.extremes().get(columns[i])));
        }
        loads.add(middle(cycle.load()));
        compliances.add(1 / cycle.stiffness());
        ranges.add(controlledRange);
        // The cycle in which it came is left out, between the window and the reference.
        int before = WINDOW + 1;
        double least = LEAST_STEP * cycle.deflection().range();
        if (loads.size() < before + REFERENCE || !hasSagged(0, least)) {
            return OptionalDouble.empty();
        }
        double roughest = 0;
        for (int age = before + 1; age < before + REFERENCE; age++) {
            roughest = Math.max(roughest, Math.abs(sag(0, age - 1, age)));
        }
        double softening = loads.get(0) * (compliances.median(0, WINDOW) - compliances.median(before, before + WINDOW));
        least = Math.max(least, USUAL_CHANGES * roughest) + Math.max(0, softening);
        double range = ranges.get(0) / ranges.get(before);
        boolean stepped = range > NARROWER && range < WIDER && hasSagged(0, least);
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
        for (int age = 0; age < WINDOW && all; age++) {
            all = sag(series, age, WINDOW + 1) > least;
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
