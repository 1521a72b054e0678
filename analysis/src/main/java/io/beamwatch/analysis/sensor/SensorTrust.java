package io.beamwatch.analysis.sensor;

import java.util.List;

/**
 * How far a sensor is trusted.
 *
 * @param faults those that have been neither stitched nor overruled, oldest first
 */
public record SensorTrust(State state, List<SensorFault> faults) {
    /** An LVDT that is stuck this close to zero was already stuck before the loading began. */
    private static final double ZERO_TOLERANCE_MM = 0.05;

    public enum State {
        SOUND,
        /** Faulty, but the last at its place, so that its readings are still used. */
        FLAGGED,
        /** Faulty, and out of the results. */
        DROPPED,
        /** Out of the results because the user said so. */
        LEFT_OUT
    }

    /** When the first fault of a dropped sensor began; infinite for any other sensor. */
    public double droppedFrom() {
        if (state != State.DROPPED) {
            return Double.POSITIVE_INFINITY;
        }
        SensorFault first = faults.get(0);
        boolean neverMoved = first.kind() == SensorFault.Kind.STUCK && Math.abs(first.size()) < ZERO_TOLERANCE_MM;
        return neverMoved ? Double.NEGATIVE_INFINITY : first.time();
    }
}
