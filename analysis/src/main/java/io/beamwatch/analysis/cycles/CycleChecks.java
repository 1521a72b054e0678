package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.signal.RingBuffer;
import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.rig.Fatigue.Baseline;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.Locale;
import java.util.Optional;

/** Checks each cycle's load against its target, and its stiffness against the baseline and earlier cycles. */
final class CycleChecks {
    /** How many steady cycles in a row put the load off its target. A controller fades the load in and out. */
    private static final int CYCLES_BEYOND = 5;

    private static final int CYCLES_SHORT = 20;
    private static final int CYCLES_SHORT_AT_START = 100;
    private static final int CYCLES_BACK_ON_TARGET = 10;

    /** The highest of many noisy samples lies about this many standard deviations above the true peak. */
    private static final double PEAK_NOISE = 3;

    private static final int CYCLES_AFTER_STEP = 10;

    private final Fatigue test;
    private final UnitSystem units;
    private final StiffnessStepDetector steps = new StiffnessStepDetector();
    private final RingBuffer latest = new RingBuffer(3);
    private final RingBuffer forBaseline;
    private double baseline;
    private double stiffness = Double.NaN;

    private boolean starting = true;
    private long beyond;
    private long off;
    private long on;
    private Optional<String> offTarget = Optional.empty();
    private Optional<String> step = Optional.empty();
    private long stepAt;

    CycleChecks(Fatigue test, UnitSystem units) {
        this.test = test;
        this.units = units;
        baseline = test.baseline() instanceof Baseline.Stiffness given ? given.value() : Double.NaN;
        forBaseline = new RingBuffer(
                test.baseline() instanceof Baseline.Cycles cycles ? (int) (cycles.to() - cycles.from() + 1) : 1);
    }

    /** Checks a cycle that was known to have ended at some time, with so much noise in the load. */
    CycleFindings check(Cycle cycle, double time, double noise) {
        if (cycle.counted() - stepAt >= CYCLES_AFTER_STEP) {
            step = Optional.empty();
        }
        if (cycle.kind() == Cycle.Kind.STEADY) {
            checkLoad(cycle, test.tolerance() + PEAK_NOISE * noise);
            if (cycle.stiffness() > 0) {
                checkStiffness(cycle);
            }
        } else if (!cycle.kind().keepsTime()) {
            steps.rested();
            if (cycle.kind() != Cycle.Kind.GAP) {
                starting = true;
                off = 0;
            }
        }
        return new CycleFindings(cycle.number(), time, lossAt(stiffness), offTarget, step);
    }

    private void checkLoad(Cycle cycle, double tolerance) {
        double over = cycle.load().max() - test.maxLoad();
        double under = test.minLoad() - cycle.load().min();
        boolean onTarget = Math.max(Math.abs(over), Math.abs(under)) <= tolerance;
        beyond = Math.max(over, under) > tolerance ? beyond + 1 : 0;
        off = onTarget ? 0 : off + 1;
        on = onTarget ? on + 1 : 0;
        if (on >= CYCLES_BACK_ON_TARGET) {
            starting = false;
            offTarget = Optional.empty();
        } else if (offTarget.isEmpty()
                && (beyond >= CYCLES_BEYOND || off >= (starting ? CYCLES_SHORT_AT_START : CYCLES_SHORT))) {
            offTarget = Optional.of(String.format(
                    Locale.ROOT,
                    "At cycle %,d the load ran from %s to %s, and its target is %s to %s",
                    cycle.number(),
                    force(cycle.load().min()),
                    force(cycle.load().max()),
                    force(test.minLoad()),
                    force(test.maxLoad())));
        }
    }

    private String force(double value) {
        return units.format(value, Dimension.FORCE);
    }

    private void checkStiffness(Cycle cycle) {
        latest.add(cycle.stiffness());
        stiffness = latest.median();
        if (Double.isNaN(baseline)
                && test.baseline() instanceof Baseline.Cycles cycles
                && cycle.number() >= cycles.from()) {
            // If most of those cycles were missed, the next ones stand in.
            long enough = (cycles.to() - cycles.from()) / 2 + 1;
            if (cycle.number() <= cycles.to() || forBaseline.size() < enough) {
                forBaseline.add(cycle.stiffness());
            }
            if (cycle.number() >= cycles.to() && forBaseline.size() >= enough) {
                baseline = forBaseline.median();
            }
        }
        steps.accept(cycle.stiffness(), cycle.load().min(), cycle.load().max(), cycle.duration())
                .ifPresent(found -> {
                    stepAt = cycle.counted();
                    step = Optional.of(String.format(
                            Locale.ROOT,
                            "The stiffness %s by %.1f%% at about cycle %,d, from %s to %s",
                            found.after() < found.before() ? "fell" : "rose",
                            100 * Math.abs(found.after() / found.before() - 1),
                            cycle.number() - found.cyclesAgo() + 1,
                            units.format(found.before(), Dimension.STIFFNESS),
                            units.format(found.after(), Dimension.STIFFNESS)));
                });
    }

    double baseline() {
        return baseline;
    }

    /** The median of the last three steady cycles. */
    double stiffness() {
        return stiffness;
    }

    double lossAt(double someStiffness) {
        return 1 - someStiffness / baseline;
    }
}
