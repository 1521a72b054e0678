package io.beamwatch.dashboard.chart;

import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.member.Band;
import io.beamwatch.analysis.member.LoadCurve;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Sensor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the page and the report draw of a prediction, beside the readings. */
public record PredictedSeries(Comparison comparison) {
    /** The band is solved for midspan, and holds within this share of the span from it. */
    private static final double NEAR_MIDSPAN = 0.02;

    /** Takes up to a second. There is none off midspan, against an outside curve, or for a beam that is too weak. */
    public Optional<Band> band() {
        try {
            return comparison
                    .prediction()
                    .filter(prediction -> !comparison.isOutside())
                    .filter(it -> Math.abs(comparison.deflectionX() / it.setup().span() - 0.5) < NEAR_MIDSPAN)
                    .map(Band::of);
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Adds the curve that is compared with, and an outside one that is not, as far as a deflection. */
    void addCurves(Figure figure, double upTo) {
        if (!comparison.isOutside() && comparison.prediction().isPresent()) {
            figure.add(
                    "Predicted",
                    Figure.Style.DASHED,
                    Figure.upTo(upTo, response(new Sensor.Lvdt(comparison.deflectionX()))));
        }
        Optional<LoadCurve> outside = comparison.test().outside().map(LoadCurve::of);
        outside.ifPresent(curve -> figure.add(curve.name(), Figure.Style.DASHED, Figure.upTo(upTo, points(curve))));
    }

    /** A sensor's reading against load; empty without a prediction. */
    public List<Figure.Point> response(Sensor sensor) {
        return comparison
                .prediction()
                .map(it -> Figure.points(loads(), it.response(sensor)::applyAsDouble, load -> load))
                .orElse(List.of());
    }

    List<Double> loads() {
        return comparison.prediction().stream()
                .flatMap(prediction -> prediction.curve().stream())
                .map(Prediction.Point::load)
                .toList();
    }

    public static List<Figure.Point> points(LoadCurve curve) {
        return Figure.points(curve.points(), LoadCurve.Point::deflection, LoadCurve.Point::load);
    }

    /** Cracking, yield if there is one, and ultimate. */
    public static Map<String, Prediction.Point> stages(Prediction prediction) {
        Map<String, Prediction.Point> stages = new LinkedHashMap<>();
        stages.put("Cracking", prediction.cracking());
        prediction.yielding().ifPresent(point -> stages.put("Yield", point));
        stages.put("Ultimate", prediction.ultimate());
        return stages;
    }
}
