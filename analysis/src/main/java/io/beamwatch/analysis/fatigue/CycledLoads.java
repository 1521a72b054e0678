package io.beamwatch.analysis.fatigue;

import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Fatigue;
import java.util.Comparator;

/** The loads between which a beam is cycled, also where the controller holds its deflection. */
public final class CycledLoads {
    private CycledLoads() {}

    /**
     * The test itself if it has loads. Otherwise one between the load that first gives its greatest deflection, and that
     * which is left when the beam comes back along the secant to its least.
     */
    public static Fatigue of(Prediction beam, Fatigue test) {
        if (!Double.isNaN(test.maxLoad())) {
            return test;
        }
        Fatigue.Block block = test.blocks().stream()
                .max(Comparator.comparing(Fatigue.Block::max))
                .orElseThrow();
        double midspan = beam.setup().span() / 2;
        double low = 0;
        double high = beam.ultimate().load();
        if (block.max() >= beam.deflectionAt(midspan, high)) {
            throw new InputException("The beam fails in the first cycle: test.deflection.max is beyond its ultimate");
        }
        while (high - low > 1e-6 * beam.ultimate().load()) {
            double load = (low + high) / 2;
            boolean beyond = beam.deflectionAt(midspan, load) > block.max();
            low = beyond ? low : load;
            high = beyond ? load : high;
        }
        return new Fatigue(high * block.min() / block.max(), high, block.frequency(), test.cycles(), test.firstCycle());
    }
}
