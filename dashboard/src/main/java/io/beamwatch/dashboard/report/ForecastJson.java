package io.beamwatch.dashboard.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.beamwatch.analysis.fatigue.FatiguePrediction;
import io.beamwatch.analysis.fatigue.SnCurve;
import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.member.LoadCurve;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.units.Unit;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A prediction as one line of JSON, in kN, kN·m, mm and MPa. */
public final class ForecastJson {
    private ForecastJson() {}

    public static String of(BeamForecast forecast) throws IOException {
        Prediction prediction = forecast.prediction();
        Map<String, Object> ultimate = point(prediction.ultimate());
        ultimate.put("mode", prediction.mode().key());
        forecast.band()
                .ifPresent(band -> ultimate.put("band_kN", List.of(band.lowLoad() / 1e3, band.highLoad() / 1e3)));
        Map<String, Object> all = object(
                "name", forecast.test().name(),
                "cracking", point(prediction.cracking()),
                "yield", prediction.yielding().map(ForecastJson::point),
                "ultimate", ultimate,
                "limits", forecast.limits().stream().map(ForecastJson::limit).toList(),
                "curve", prediction.curve().stream().map(ForecastJson::point).toList(),
                "notes", forecast.notes());
        forecast.band()
                .ifPresent(band -> all.put("band", object("low", curve(band.low()), "high", curve(band.high()))));
        forecast.test()
                .outside()
                .ifPresent(outside -> all.put(
                        "outside",
                        object(
                                "name",
                                outside.name(),
                                "compared",
                                outside.compared(),
                                "curve",
                                curve(LoadCurve.of(outside)))));
        forecast.fatigue()
                .ifPresent(fatigue -> all.put(
                        "fatigue",
                        object(
                                "life_cycles", fatigue.governing().map(range -> life(range.life())),
                                "stress_ranges",
                                        fatigue.ranges().stream()
                                                .map(ForecastJson::range)
                                                .toList(),
                                "trend",
                                        fatigue.trend().stream()
                                                .map(ForecastJson::stage)
                                                .toList())));
        StringWriter line = new StringWriter();
        // The streaming writer starts a third of a second sooner than an ObjectMapper.
        try (JsonGenerator json = new JsonFactory().createGenerator(line)) {
            write(json, all);
        }
        return line.toString();
    }

    private static Map<String, Object> point(Prediction.Point point) {
        return object(
                "load_kN", point.load() / 1e3, "moment_kNm", point.moment() / 1e6, "deflection_mm", point.deflection());
    }

    private static Map<String, Object> limit(Limit limit) {
        return object(
                "mode", limit.mode().key(), "load_kN", limit.load() / 1e3, "x_mm", limit.x(), "layer", limit.layer());
    }

    private static List<Map<String, Object>> curve(LoadCurve curve) {
        return curve.points().stream()
                .map(point -> object("load_kN", point.load() / 1e3, "deflection_mm", point.deflection()))
                .toList();
    }

    private static Map<String, Object> range(FatiguePrediction.StressRange range) {
        return object(
                "layer", range.layer().name(),
                "x_mm", range.x(),
                "at_min_load_MPa", range.min(),
                "at_max_load_MPa", range.max(),
                "range_MPa", range.range(),
                "curve", range.curve().description(),
                "cycles", range.life().cycles(),
                "life_cycles", life(range.life()));
    }

    private static List<Double> life(SnCurve.Life life) {
        return List.of(life.low(), life.high());
    }

    private static Map<String, Object> stage(FatiguePrediction.Stage stage) {
        return object(
                "cycles", stage.cycles(),
                "min_deflection_mm", stage.minDeflection(),
                "max_deflection_mm", stage.maxDeflection(),
                "stiffness_kN_mm", stage.stiffness() / 1e3,
                "concrete_MPa", stage.concreteStress(),
                "stresses_MPa", stage.stresses());
    }

    private static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    /** What is absent or endless is null. */
    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Optional<?> optional) {
            write(json, optional.orElse(null));
        } else if (value instanceof Double number) {
            json.writeRawValue(Double.isFinite(number) ? Unit.digits(number, 8) : "null");
        } else {
            json.writeObject(value);
        }
    }
}
