package io.beamwatch.analysis.design;

import io.beamwatch.config.specimen.Exposure;
import io.beamwatch.config.specimen.Frp;

/** The design factors of ACI 440.2R for FRP on the surface, and of ACI 440.1R for bars. */
enum Fibre {
    CARBON,
    GLASS;

    /** Only carbon is this stiff, or nearly so and brittle. Any other fibre gets the factors of glass, the lowest. */
    static Fibre of(Frp frp) {
        return frp.modulus() >= 130_000 || (frp.modulus() >= 60_000 && frp.ruptureStrain() <= 0.016) ? CARBON : GLASS;
    }

    /** CE, the share of its strength that FRP keeps in an environment. */
    static double environmentalFactor(Frp frp, Exposure.Environment environment) {
        boolean carbon = of(frp) == CARBON;
        if (frp.mount() instanceof Frp.Internal) {
            return environment == Exposure.Environment.INTERIOR ? (carbon ? 1.0 : 0.8) : (carbon ? 0.9 : 0.7);
        }
        return switch (environment) {
            case INTERIOR -> carbon ? 0.95 : 0.75;
            case EXTERIOR -> carbon ? 0.85 : 0.65;
            case AGGRESSIVE -> carbon ? 0.85 : 0.50;
        };
    }

    /** The stress that FRP may carry for good without rupturing by creep. */
    static double sustainedLimit(Frp frp, Exposure.Environment environment) {
        return (of(frp) == CARBON ? 0.55 : 0.20) * environmentalFactor(frp, environment) * frp.strength();
    }
}
