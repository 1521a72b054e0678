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

    /** The solver's curve where the deflection is read, also if the test is compared with an outside one. */
    public List<Figure.Point> solved() {
        return response(new Sensor.Lvdt(comparison.deflectionX()));
    }

    /** Another program's curve, whether the test is compared with it or not. */
    public Optional<LoadCurve> outside() {
        return comparison.test().outside().map(LoadCurve::of);
    }

    /** Adds both, as far as a deflection. */
    void addCurves(Figure figure, double upTo) {
        figure.add("Predicted", Figure.Style.DASHED, 1, Figure.upTo(upTo, solved()));
        outside().ifPresent(it -> figure.add(it.name(), Figure.Style.DASH_DOT, 2, Figure.upTo(upTo, points(it))));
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
