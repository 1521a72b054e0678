package io.beamwatch.analysis.cycles;

import java.util.Optional;

/**
 * What the alarms need to know of a cycle that has just ended.
 *
 * @param time the run's time of the frame at which it was known to have ended
 * @param stiffness the median of the last three steady cycles
 * @param stiffnessLoss as a share of the baseline; NaN until there is one
 * @param unmeasured whether the last steady cycle had no reliable stiffness
 * @param offTarget a sentence, while the controller is off its target
 * @param stiffnessStep a sentence, for the few cycles after a sudden step in stiffness
 * @param deflectionStep the same for a sudden sag
 */
public record CycleFindings(
        Cycle ended,
        double time,
        double frequency,
        double stiffness,
        double stiffnessLoss,
        boolean unmeasured,
        Optional<String> offTarget,
        Optional<String> stiffnessStep,
        Optional<String> deflectionStep) {

    /** Its number. */
    public long cycle() {
        return ended.number();
    }
}
