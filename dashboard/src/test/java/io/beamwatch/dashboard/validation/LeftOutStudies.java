package io.beamwatch.dashboard.validation;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.section.RootFinder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.util.MathArrays;

/**
 * Chooses the fitted levels of the bending limits again without each study, and predicts that study with them. Each beam
 * is solved once, for its load against the strain of its FRP.
 */
final class LeftOutStudies {
    /** Multiples of the level that is in use, from which one is chosen for each limit. */
    private static final double[] STEPS = {0.8, 0.9, 1, 1.1, 1.25};

    /** The limits whose levels are chosen: debonding, the same with anchors, rupture with anchors, the plate end, crushing. */
    private static final int LEVELS = 5;

    private LeftOutStudies() {}

    /** Tested ÷ predicted. Each study counts alike in the choice, by the mean size of its errors' logarithms. */
    static double[] ratios(List<PublicBeams.Tested> beams) {
        double[][] errors = beams.parallelStream().map(LeftOutStudies::errors).toArray(double[][]::new);
        Map<String, List<Integer>> studies = IntStream.range(0, beams.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> beams.get(i).study()));
        int choices = errors[0].length;
        Function<List<Integer>, double[]> cost = study -> IntStream.range(0, choices)
                .mapToDouble(choice -> study.stream()
                        .mapToDouble(i -> Math.abs(errors[i][choice]))
                        .average()
                        .orElseThrow())
                .toArray();
        double[] total =
                studies.values().stream().map(cost).reduce(MathArrays::ebeAdd).orElseThrow();
        double[] ratios = new double[beams.size()];
        for (List<Integer> study : studies.values()) {
            double[] others = MathArrays.ebeSubtract(total, cost.apply(study));
            int best = new ArrayRealVector(others).getMinIndex();
            study.forEach(i -> ratios[i] = exp(errors[i][best]));
        }
        return ratios;
    }

    /** ln(tested ÷ predicted) under every choice of levels. */
    private static double[] errors(PublicBeams.Tested beam) {
        boolean anchored = beam.specimen().frp().get(0).anchored();
        double[][] loads = new double[LEVELS + 1][STEPS.length];
        Arrays.stream(loads).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (Limit limit : beam.predict(Scored.USUAL).limits()) {
            int level = switch (limit.mode()) {
                case FRP_DEBONDING -> anchored ? 1 : 0;
                case FRP_RUPTURE -> anchored ? 2 : LEVELS;
                case COVER_DELAMINATION -> 3;
                default -> 4;
            };
            for (int step = 0; step < STEPS.length; step++) {
                double capacity = limit.capacity() * (level == LEVELS ? 1 : STEPS[step]);
                double load = RootFinder.near(
                        trial -> limit.demandAt(trial) - capacity, limit.load(), 0.01 * limit.load(), 1);
                loads[level][step] = Double.isNaN(load) ? limit.load() : load;
            }
        }
        return IntStream.range(0, (int) pow(STEPS.length, LEVELS))
                .mapToDouble(choice -> {
                    double first = loads[LEVELS][0];
                    for (int level = 0, rest = choice; level < LEVELS; level++, rest /= STEPS.length) {
                        first = min(first, loads[level][rest % STEPS.length]);
                    }
                    return log(beam.load() / first);
                })
                .toArray();
    }
}
