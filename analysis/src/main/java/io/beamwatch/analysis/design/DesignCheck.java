package io.beamwatch.analysis.design;

import io.beamwatch.config.units.Dimension;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One line of a design: a value, and the limit that it must keep, if it has one.
 *
 * @param source where the formula or the limit comes from
 */
public record DesignCheck(String name, double value, Dimension dimension, Bound bound, double limit, String source) {
    public enum Bound {
        NONE,
        AT_MOST,
        AT_LEAST
    }

    /**
     * Lines under a title.
     *
     * @param remark what they assume
     * @param unchecked each thing that belongs here and was not checked, and why
     */
    public record Group(String title, List<DesignCheck> checks, String remark, List<String> unchecked) {
        Group(String title, List<DesignCheck> checks, String remark) {
            this(title, checks, remark, List.of());
        }
    }

    static DesignCheck of(String name, double value, Dimension dimension, String source) {
        return new DesignCheck(name, value, dimension, Bound.NONE, Double.NaN, source);
    }

    DesignCheck atMost(double most) {
        return new DesignCheck(name, value, dimension, Bound.AT_MOST, most, source);
    }

    /** With a limit, if one is known. */
    DesignCheck atLeast(OptionalDouble least) {
        return least.isPresent() ? atLeast(least.getAsDouble()) : this;
    }

    DesignCheck atLeast(double least) {
        return new DesignCheck(name, value, dimension, Bound.AT_LEAST, least, source);
    }

    public boolean fails() {
        return (bound == Bound.AT_MOST && value > limit) || (bound == Bound.AT_LEAST && value < limit);
    }
}
