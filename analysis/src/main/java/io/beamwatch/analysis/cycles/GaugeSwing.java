package io.beamwatch.analysis.cycles;

/**
 * Detects that a gauge's range has changed while the beam's has not. Under the same load, the stress in the steel does
 * not fall as a beam ages, so a falling range means a loose gauge. A growing range needs a growing deflection.
 */
final class GaugeSwing {
    /** A range that is 10% too low already makes the calculated life 2.6 times too long. */
    private static final double MIN_RANGE_RATIO = 0.9;

    /** A crack that opens beside a gauge raises its range more than the deflection's, so more growth is allowed. */
    private static final double MAX_RANGE_RATIO = 1.5;

    private static final int AVERAGED_CYCLES = 32;

    /** The ranges of the gauge and of the deflection per unit of load: recently, and in the first cycles. */
    private double strainPerLoad;

    private double compliance;
    private double firstStrainPerLoad;
    private double firstCompliance;
    private int cycles;
    private boolean changedAlone;

    void restart() {
        cycles = changedAlone ? cycles : 0;
    }

    /** Takes a steady cycle, with the gauge's range in it. True if the gauge has just become doubtful. */
    boolean accept(double range, Cycle cycle, boolean stiffnessKnown) {
        double swing = range / cycle.load().range();
        if (!Double.isFinite(swing) || (cycles < AVERAGED_CYCLES && !stiffnessKnown && cycle.stiffness() > 0)) {
            return false;
        }
        cycles = Math.min(cycles + 1, AVERAGED_CYCLES + 1);
        double weight = 1.0 / Math.min(cycles, AVERAGED_CYCLES);
        strainPerLoad += weight * (swing - strainPerLoad);
        compliance += stiffnessKnown ? weight * (1 / cycle.stiffness() - compliance) : 0;
        if (cycles <= AVERAGED_CYCLES) {
            firstStrainPerLoad = strainPerLoad;
            firstCompliance = compliance;
            return false;
        }
        double beam = firstCompliance > 0 ? compliance / firstCompliance : 1;
        double ratio = strainPerLoad / firstStrainPerLoad;
        boolean before = changedAlone;
        // Hysteresis: the gauge is trusted again only when it is halfway back from the limit.
        changedAlone = ratio < (changedAlone ? (1 + MIN_RANGE_RATIO) / 2 : MIN_RANGE_RATIO) * Math.min(1, beam)
                || ratio > (changedAlone ? (1 + MAX_RANGE_RATIO) / 2 : MAX_RANGE_RATIO) * Math.max(1, beam);
        return changedAlone && !before;
    }

    boolean hasChangedAlone() {
        return changedAlone;
    }

    /** The change of its range, as a share of the first range. */
    double change() {
        return strainPerLoad / firstStrainPerLoad - 1;
    }
}
