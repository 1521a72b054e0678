package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.readings.Columns;
import java.util.List;
import java.util.Optional;

/**
 * How far a test has come. The page and the commands after the test both get it from here, so they agree.
 *
 * @param forecast empty without a prediction, in a fatigue test, and once the beam has failed
 */
public record TestProgress(Envelope envelope, Milestones milestones, Optional<FailureForecast> forecast) {
    /** From the rows of an overview. Empty until there is a load. */
    public static Optional<TestProgress> of(Comparison comparison, List<double[]> rows, ChosenKnees chosen) {
        return Envelope.of(column(rows, Columns.LOAD), column(rows, Columns.DEFLECTION))
                .map(envelope -> {
                    Milestones milestones = Milestones.of(
                            envelope, KneeExpectation.of(comparison.test(), comparison.prediction()), chosen);
                    Optional<FailureForecast> forecast = comparison
                            .prediction()
                            .filter(prediction -> comparison.test().fatigue().isEmpty())
                            .flatMap(prediction ->
                                    FailureForecast.of(prediction, comparison.deflectionX(), envelope, milestones));
                    return new TestProgress(envelope, milestones, forecast);
                });
    }

    /** Whether the load has fallen for good, as far as can be told: a drop at a crack does not count. */
    public boolean failed() {
        return envelope.ending() == Envelope.Ending.FAILED
                && forecast.isEmpty()
                && (milestones.yielding().isPresent()
                        || milestones
                                .cracking()
                                .filter(crack -> milestones.ultimate().load() > 2 * crack.load())
                                .isPresent());
    }

    private static double[] column(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }
}
