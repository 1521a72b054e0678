package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.member.Prediction;
import java.util.List;
import java.util.Optional;

/** The curve that a test is compared with, and its milestones: the solver's, or that of another program. */
public record ExpectedCurve(String name, List<Point> curve, Milestones milestones, boolean outside) {
    public static Optional<ExpectedCurve> of(Comparison comparison) {
        double x = comparison.deflectionX();
        Optional<Prediction> solved = comparison.prediction();
        return comparison
                .compared()
                .filter(curve -> comparison.isOutside())
                .flatMap(curve -> Envelope.of(curve.points())
                        .map(envelope -> Milestones.of(envelope, KneeExpectation.of(comparison.test(), solved)))
                        .map(milestones -> new ExpectedCurve(curve.name(), curve.points(), milestones, true)))
                .or(() -> solved.map(prediction -> new ExpectedCurve(
                        "Predicted", Milestones.curve(prediction, x), Milestones.of(prediction, x), false)));
    }
}
