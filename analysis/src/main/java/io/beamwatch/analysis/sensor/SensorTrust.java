package io.beamwatch.analysis.sensor;

import java.util.List;

/**
 * How far a sensor is trusted.
 *
 * @param faults those that have been neither stitched nor overruled, oldest first
 */
public record SensorTrust(State state, List<SensorFault> faults) {
    public enum State {
        SOUND,
        /** Faulty, but the last at its place, so that its readings are still used. */
        FLAGGED,
        /** Faulty, and out of the results. */
        DROPPED,
        /** Out of the results because the user said so. */
        LEFT_OUT
    }
}
