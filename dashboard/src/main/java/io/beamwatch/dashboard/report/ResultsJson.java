package io.beamwatch.dashboard.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.acquisition.run.review.TestSeries;
import io.beamwatch.analysis.correlate.CurveError;
import io.beamwatch.analysis.correlate.Fit;
import io.beamwatch.analysis.correlate.FrameComparison;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.correlate.SensorError;
import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.Wording;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Results as one line of JSON, in kN, kN·m, mm, MPa and microstrain. What is not known is null. */
public final class ResultsJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private ResultsJson() {}

    public static String of(RunReview review, Optional<Fit> fit) {
        ObjectNode all = NODES.objectNode().put("name", review.test().name());
        all.set(
                "measured",
                milestones(review, review.requireMeasured())
                        .put(
                                "ending",
                                Wording.key(review.progress()
                                        .orElseThrow()
                                        .envelope()
                                        .ending())));
        all.set(
                "predicted",
                review.expected()
                        .map(model -> milestones(review, model.milestones()))
                        .orElse(null));
        all.set("curve_error", number(review.curveError().map(CurveError::share).orElse(Double.NaN)));
        fit.ifPresent(each -> all.set("fit", fit(each)));
        ArrayNode sensors = all.putArray("sensors");
        for (SensorError each : review.sensorErrors()) {
            put(
                    sensors.addObject().put("channel", each.channel().name()),
                    Map.of("ratio", each.ratio(), "error", each.error()));
        }
        ArrayNode sections = all.putArray("sections");
        review.bentSections().forEach(index -> sections.add(section(review, index)));
        return about(all, review.monitor().simulated(), review.damage(), review.cautions())
                .toString();
    }

    public static String of(TestSeries series) {
        ObjectNode all = NODES.objectNode();
        ArrayNode tests = all.putArray("tests");
        for (TestSeries.Member member : series.members()) {
            Milestones measured = member.measured();
            ObjectNode test = tests.addObject()
                    .put("name", member.name())
                    .put("file", member.file().toString())
                    .put("control", series.controls().contains(member));
            put(
                    test,
                    Map.of(
                            "cracking_kN", measured.cracking().map(Point::load).orElse(Double.NaN) / 1e3,
                            "yield_kN", measured.yielding().map(Point::load).orElse(Double.NaN) / 1e3,
                            "ultimate_kN", member.load() / 1e3,
                            "predicted_kN", member.predicted() / 1e3,
                            "tested_over_predicted", member.testedOverPredicted(),
                            "gain", series.gain(member),
                            "stiffness_kN_mm", measured.crackedStiffness() / 1e3,
                            "ei_kNm2", member.rigidity() / 1e9,
                            "ductility", measured.ductility(),
                            "energy_J", measured.energy() / 1e3));
            about(test, member.simulated(), member.damage(), member.cautions());
        }
        TestSeries.Scatter scatter = series.testedOverPredicted();
        put(
                all.putObject("tested_over_predicted").put("count", scatter.count()),
                Map.of("mean", scatter.mean(), "cov", scatter.variation()));
        ArrayNode factors = all.putArray("exposure");
        for (TestSeries.ExposureFactor each : series.exposureFactors()) {
            put(
                    factors.addObject().put("group", each.group()),
                    Map.of(
                            "factor",
                            each.factor(),
                            "exposed_kN",
                            each.exposedLoad() / 1e3,
                            "baseline_kN",
                            each.baselineLoad() / 1e3));
        }
        return all.toString();
    }

    private static ObjectNode milestones(RunReview review, Milestones milestones) {
        Function<Point, ObjectNode> point = at -> put(
                NODES.objectNode(),
                Map.of(
                        "load_kN",
                        at.load() / 1e3,
                        "moment_kNm",
                        review.moment(at.load()) / 1e6,
                        "deflection_mm",
                        at.deflection()));
        ObjectNode node = NODES.objectNode();
        node.set("cracking", milestones.cracking().map(point).orElse(null));
        node.set("yield", milestones.yielding().map(point).orElse(null));
        node.set("ultimate", point.apply(milestones.ultimate()));
        put(
                node.putObject("stiffness_kN_mm"),
                Map.of(
                        "uncracked", milestones.initialStiffness() / 1e3,
                        "cracked", milestones.crackedStiffness() / 1e3,
                        "yielded", milestones.yieldedStiffness() / 1e3));
        put(
                node.putObject("ei_kNm2"),
                Map.of(
                        "uncracked", review.rigidity(milestones.initialStiffness()) / 1e9,
                        "cracked", review.rigidity(milestones.crackedStiffness()) / 1e9));
        return put(
                node,
                Map.of(
                        "ductility", milestones.ductility(),
                        "ductility_85", milestones.ductilityAtFailure(),
                        "energy_J", milestones.energy() / 1e3,
                        "seating_mm", milestones.seating()));
    }

    private static ObjectNode section(RunReview review, int index) {
        ObjectNode section = put(
                NODES.objectNode(),
                Map.of(
                        "x_mm",
                        review.monitor()
                                .comparison()
                                .columns()
                                .gaugedSections()
                                .get(index)
                                .x()));
        ArrayNode points = section.putArray("points");
        for (FrameComparison moment : review.atLoads(review.shares(20))) {
            FrameComparison.Planes planes = moment.sections().get(index);
            put(
                    points.addObject(),
                    Map.of(
                            "load_kN",
                            moment.row()[Columns.LOAD] / 1e3,
                            "curvature_per_m",
                            planes.fitted().curvature() * 1e3,
                            "neutral_axis_mm",
                            planes.fittedAxis(),
                            "predicted_curvature_per_m",
                            planes.predicted().curvature() * 1e3,
                            "predicted_neutral_axis_mm",
                            planes.predictedAxis()));
        }
        return section;
    }

    private static ObjectNode fit(Fit fit) {
        ObjectNode node = NODES.objectNode();
        ArrayNode parameters = node.putArray("parameters");
        for (Fit.Parameter each : fit.parameters()) {
            Unit unit = UnitSystem.SI.unit(each.dimension());
            put(
                            parameters.addObject().put("key", each.key()),
                            Map.of(
                                    "value", unit.express(each.value()),
                                    "low", unit.express(each.low()),
                                    "high", unit.express(each.high()),
                                    "given", unit.express(each.given())))
                    .put("unit", unit.symbol())
                    .put("determined", each.determined());
        }
        node.set("curve_error", number(fit.curveError()));
        fit.notes().forEach(node.putArray("notes")::add);
        return node;
    }

    private static ObjectNode about(ObjectNode node, boolean simulated, List<String> damage, List<String> notes) {
        damage.forEach(node.put("simulated", simulated).putArray("damage")::add);
        notes.forEach(node.putArray("notes")::add);
        return node;
    }

    /** In the order of the alphabet, so that the same run always gives the same line. */
    private static ObjectNode put(ObjectNode node, Map<String, Double> numbers) {
        new TreeMap<>(numbers).forEach((key, value) -> node.set(key, number(value)));
        return node;
    }

    private static JsonNode number(double value) {
        return Double.isFinite(value) ? NODES.numberNode(Double.parseDouble(Unit.digits(value, 8))) : NODES.nullNode();
    }
}
