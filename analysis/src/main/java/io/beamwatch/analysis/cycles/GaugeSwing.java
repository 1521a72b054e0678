package io.beamwatch.analysis.cycles;

/**
 * Whether a gauge's swing has changed while the beam's has not. Steel carries no less of the same load as a beam ages,
 * so a swing that falls is a gauge coming loose. One that grows must have the deflection grow with it.
 */
final class GaugeSwing {
    /** A tenth less already makes the life 2.6 times as long. */
    private static final double FALLEN = 0.9;

    /** A crack that opens beside a gauge raises its swing more than the deflection's. */
    private static final double RISEN = 1.5;

    private static final int MEMORY = 32;

    /** The swings of the gauge and the deflection for a unit of load: of late, and over the first cycles. */
    private double own;

    private double compliance;
    private double firstOwn;
    private double firstCompliance;
    private int cycles;
    private boolean alone;

    void restart() {
        cycles = alone ? cycles : 0;
    }

    /** Takes a steady cycle, with the gauge's range in it. True if the gauge has just come into doubt. */
    boolean accept(double range, Cycle cycle, boolean stiffnessKnown) {
        double swing = range / cycle.load().range();
        if (!Double.isFinite(swing) || (cycles < MEMORY && !stiffnessKnown && cycle.stiffness() > 0)) {
            return false;
        }
        cycles = Math.min(cycles + 1, MEMORY + 1);
        double weight = 1.0 / Math.min(cycles, MEMORY);
        own += weight * (swing - own);
        compliance += stiffnessKnown ? weight * (1 / cycle.stiffness() - compliance) : 0;
        if (cycles <= MEMORY) {
            firstOwn = own;
            firstCompliance = compliance;
            return false;
        }
        double beam = firstCompliance > 0 ? compliance / firstCompliance : 1;
        double ratio = own / firstOwn;
        boolean before = alone;
        // It is believed again only when it is well back.
        alone = ratio < (alone ? (1 + FALLEN) / 2 : FALLEN) * Math.min(1, beam)
                || ratio > (alone ? (1 + RISEN) / 2 : RISEN) * Math.max(1, beam);
        return alone && !before;
    }

    boolean hasChangedAlone() {
        return alone;
    }

    /** As a share of its first swing. */
    double change() {
        return own / firstOwn - 1;
    }
}
