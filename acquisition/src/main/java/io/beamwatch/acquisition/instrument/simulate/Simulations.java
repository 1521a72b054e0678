package io.beamwatch.acquisition.instrument.simulate;

import io.beamwatch.config.TestFile;

/** Chooses the simulation for a test. */
public final class Simulations {
    private Simulations() {}

    /** The same seed gives the same beam and the same noise. */
    public static Simulation of(TestFile test, long seed) {
        return test.fatigue().isPresent() ? new FatigueSimulation(test, seed) : new StaticSimulation(test, seed);
    }
}
