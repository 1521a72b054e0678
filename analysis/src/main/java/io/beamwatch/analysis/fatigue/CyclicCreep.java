package io.beamwatch.analysis.fatigue;

/**
 * The creep of one concrete fibre under one cycle of stress, by Holmen's tests as El-Tawil et al. (2001) use them, eq. 4
 * to 8. Stresses are shares of the cylinder strength, and strains are shortening.
 */
final class CyclicCreep {
    /** The equations hold up to this share of the fatigue life. */
    static final double SECOND_PHASE_ENDS = 0.8;

    private final double highest;
    private final double secant;
    private final double damagePerCycle;
    private final double perLogHour;

    /**
     * A fibre between two stresses.
     *
     * @param settled a stress whose creep is over before the test, and is not counted again
     * @param secant the modulus of the first cycle, as a multiple of the strength
     */
    CyclicCreep(double lowest, double highest, double settled, double secant) {
        this.highest = Math.min(1, highest);
        this.secant = secant;
        // log N_F runs into the thousands at a low stress, where this underflows to no damage, as it should.
        this.damagePerCycle = highest > 0 ? Math.pow(10, -1.839 * Math.pow(this.highest, -3.033)) : 0;
        this.perLogHour = Math.max(0, perLogHour(lowest + highest) - perLogHour(2 * settled));
    }

    /** The characteristic stress is the mean plus the RMS value of eq. 7. */
    private static double perLogHour(double lowestPlusHighest) {
        return 0.413e-3 * Math.pow(lowestPlusHighest * (0.5 + 1 / Math.sqrt(8)), 1.184);
    }

    /** Eq. 8: the share of its first modulus that a fibre has left. */
    static double modulusLeft(double damage) {
        return 1 - 0.33 * Math.min(damage, SECOND_PHASE_ENDS);
    }

    /** N ÷ N_F. */
    double damage(double cycles) {
        return cycles * damagePerCycle;
    }

    /** The strain at the peak of a cycle, less its elastic part. The duration t in hours comes as ln(t + 1). */
    double strain(double cycles, double logHours) {
        double damage = damage(cycles);
        if (damage < 1e-14) {
            return perLogHour * logHours;
        }
        // Eq. 5 is printed with 1.13, but meets eq. 6 only with 1.183.
        double total =
                damage <= 0.1 ? highest + 3.18 * (1.183 - highest) * Math.sqrt(damage) : 1.11 * (1 + 0.677 * damage);
        return (total - highest / modulusLeft(damage)) / secant + perLogHour * logHours;
    }
}
