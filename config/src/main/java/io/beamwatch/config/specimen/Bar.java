package io.beamwatch.config.specimen;

import java.util.OptionalDouble;

/**
 * A layer of steel bars.
 *
 * @param strength the stress at which they rupture; without it they never do
 * @param count the number of bars; 0 if only their area is known
 */
public record Bar(
        String name,
        double area,
        double depth,
        double yieldStress,
        double modulus,
        OptionalDouble strength,
        Placement placement,
        int count)
        implements Reinforcement {
    public static final double USUAL_MODULUS = 200_000;

    public Bar(
            String name,
            double area,
            double depth,
            double yieldStress,
            double modulus,
            OptionalDouble strength,
            Placement placement) {
        this(name, area, depth, yieldStress, modulus, strength, placement, 0);
    }

    /** Bars of the usual modulus, cast in over the whole span. */
    public static Bar of(String name, double area, double depth, double yieldStress) {
        return new Bar(name, area, depth, yieldStress, USUAL_MODULUS, OptionalDouble.empty(), Placement.CAST_IN);
    }

    public double yieldStrain() {
        return yieldStress / modulus;
    }
}
