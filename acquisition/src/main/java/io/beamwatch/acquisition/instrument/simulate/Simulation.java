package io.beamwatch.acquisition.instrument.simulate;

import io.beamwatch.config.TestFile;

/** What the sensors of a test would read. For one thread at a time. */
public interface Simulation {
    /** The simulation for a test. The same seed gives the same beam and the same noise. */
    static Simulation of(TestFile test, long seed) {
        return test.fatigue().isPresent() ? new FatigueSimulation(test, seed) : new StaticSimulation(test, seed);
    }

    /** Frames a second of the test's own time. */
    double rate();

    /** How long the test lasts, in its own seconds. */
    double duration();

    /** Seconds of the test to each second of watching it. */
    default double speed() {
        return 1;
    }

    /** Fills in each channel's reading, with its noise, in internal units. Times come in ascending order. */
    void sample(double time, double[] channels);
}
