package io.beamwatch.config.specimen;

import java.util.OptionalDouble;

/**
 * What a strengthened beam was conditioned in, or is designed for.
 *
 * @param factor the user's own reduction of the FRP's force, in place of the published one for the condition
 * @param duration how long it was conditioned, in seconds. It changes no prediction
 */
public record Exposure(Condition condition, Environment environment, OptionalDouble factor, OptionalDouble duration) {
    /** The conditionings of Grace and Singh (2005). */
    public enum Condition {
        NONE,
        HUMIDITY,
        DRY_HEAT,
        ALKALI,
        FREEZE_THAW,
        SALT_WATER
    }

    /** Where the beam will stand, which reduces the FRP's design strength. */
    public enum Environment {
        INTERIOR,
        EXTERIOR,
        AGGRESSIVE
    }

    public static final Exposure NONE = new Exposure(Condition.NONE, Environment.INTERIOR, OptionalDouble.empty());

    /** For an unknown time. */
    public Exposure(Condition condition, Environment environment, OptionalDouble factor) {
        this(condition, environment, factor, OptionalDouble.empty());
    }
}
