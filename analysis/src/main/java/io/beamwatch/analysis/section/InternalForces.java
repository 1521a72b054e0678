package io.beamwatch.analysis.section;

/**
 * The bending moment and shear force at one place along the span. Each is a part that is always there, from
 * self-weight and fixtures, plus a part for each newton of applied load. Shear is given by its size.
 */
public record InternalForces(double x, double deadMoment, double unitMoment, double deadShear, double unitShear) {
    public double moment(double load) {
        return deadMoment + unitMoment * load;
    }

    public double shear(double load) {
        return deadShear + unitShear * load;
    }

    /** The applied load that makes a moment here. Infinite over a support. */
    public double loadFor(double moment) {
        return unitMoment > 0 ? (moment - deadMoment) / unitMoment : Double.POSITIVE_INFINITY;
    }
}
