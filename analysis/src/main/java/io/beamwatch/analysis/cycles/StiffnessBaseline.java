package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.signal.RingBuffer;
import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.rig.Fatigue.Baseline;

/** The stiffness from which a loss is measured. */
final class StiffnessBaseline {
    /**
     * Settling in the first cycles costs up to about a quarter of the stiffness. If a beam loses more before its
     * baseline is set, the loss is measured from its first cycles.
     */
    private static final double MAX_SETTLING_LOSS = 0.25;

    private static final int FIRST_CYCLES = 5;

    private final Baseline wanted;
    private final boolean chosen;
    private final RingBuffer first = new RingBuffer(FIRST_CYCLES);
    private final RingBuffer values;
    private double value;
    private boolean settled;
    private long covered;

    StiffnessBaseline(Fatigue test) {
        wanted = test.baseline();
        chosen = !wanted.equals(Baseline.usual(test.firstCycle()));
        value = wanted instanceof Baseline.Stiffness given ? given.value() : Double.NaN;
        values = new RingBuffer(wanted instanceof Baseline.Cycles cycles ? (int) (cycles.to() - cycles.from() + 1) : 1);
    }

    /**
     * Takes a steady cycle, and tells whether it shows a large loss before the baseline.
     *
     * @param smoothed the median of the last few
     * @param skipped the cycles before it that the controller did not store
     */
    boolean accept(Cycle cycle, double smoothed, long skipped) {
        if (settled || !(wanted instanceof Baseline.Cycles cycles)) {
            return false;
        }
        if (first.size() < FIRST_CYCLES) {
            first.add(cycle.stiffness());
        } else if (Double.isNaN(value) && smoothed < (1 - MAX_SETTLING_LOSS) * first.median()) {
            value = first.median();
            settled = !chosen;
            return true;
        }
        // If most of those cycles were missed, the next ones are used instead.
        long enough = (cycles.to() - cycles.from()) / 2 + 1;
        if (cycle.number() >= cycles.from() && (cycle.number() <= cycles.to() || covered < enough)) {
            boolean within = cycle.number() <= cycles.to();
            if (within || skipped < enough || values.size() == 0) {
                values.add(cycle.stiffness());
            }
            covered += 1 + skipped;
        }
        if (cycle.number() >= cycles.to() && covered >= enough) {
            value = values.median();
            settled = true;
        }
        return false;
    }

    /** NaN until there is one. */
    double value() {
        return value;
    }
}
