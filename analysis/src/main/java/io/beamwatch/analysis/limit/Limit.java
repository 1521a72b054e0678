package io.beamwatch.analysis.limit;

import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.units.Dimension;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * One way in which this beam can fail, and how near it is at any load.
 *
 * @param load the applied load at which it comes, if nothing else comes first
 * @param x where it comes
 * @param layer the name of the reinforcement that fails; empty for the concrete
 * @param dimension of demand and capacity, which are positive: a strain, a stress or a force
 * @param demand at an applied load; beyond the calculated range it runs on in a straight line
 * @param spot where a gauge would read the demand, if that is a strain
 */
public record Limit(
        Mode mode,
        double load,
        double x,
        Optional<String> layer,
        Dimension dimension,
        double capacity,
        DoubleUnaryOperator demand,
        Optional<Spot> spot) {
    /** A depth, and the stretch of the span over which the moment is close to that of the critical section. */
    public record Spot(double depth, double fromX, double toX) {}

    public double demandAt(double appliedLoad) {
        return demand.applyAsDouble(appliedLoad);
    }

    /** 1 − demand ÷ capacity, from the predicted demand. */
    public double marginAt(double appliedLoad) {
        return 1 - demandAt(appliedLoad) / capacity;
    }

    /** Whether a gauge is on the layer or face that fails, near enough to where it does. */
    public boolean isReadBy(Sensor.Gauge gauge) {
        return spot.filter(at -> gauge.x() >= at.fromX && gauge.x() <= at.toX)
                .filter(at -> gauge.bondedTo().equals(layer))
                .filter(at -> Math.abs(gauge.depth().orElse(at.depth) - at.depth) <= 1 + 0.02 * at.depth
                        || (layer.isPresent() && mode == Mode.STEEL_RUPTURE))
                .isPresent();
    }

    /** The demand when such a gauge reads a strain: what was there before the load, plus the reading. */
    public double demandFrom(double gaugeReading) {
        return demandAt(0) + (mode == Mode.CONCRETE_CRUSHING ? -gaugeReading : gaugeReading);
    }
}
