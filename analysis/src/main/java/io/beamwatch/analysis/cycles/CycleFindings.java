package io.beamwatch.analysis.cycles;

import java.util.Optional;

/**
 * What the alarms need to know of a cycle that has just ended.
 *
 * @param cycle its number
 * @param time the run's time of the frame at which it was known to have ended
 * @param stiffnessLoss as a share of the baseline; NaN until there is one
 * @param offTarget a sentence, while the load is off its target
 * @param stiffnessStep a sentence, for the few cycles after a sudden step in stiffness
 */
public record CycleFindings(
        long cycle, double time, double stiffnessLoss, Optional<String> offTarget, Optional<String> stiffnessStep) {}
