package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.member.LoadCurve;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Columns.Place;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Shape;
import io.beamwatch.config.units.Dimension;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What does not change while a test runs: its columns and units, the section, and the prediction. */
final class TestMessage {
    private TestMessage() {}

    static Object version(Monitor monitor) {
        return monitor.comparison();
    }

    static Object of(Monitor monitor) {
        Comparison comparison = monitor.comparison();
        TestFile test = comparison.test();
        Map<String, Object> message = new LinkedHashMap<>();
        message.put("name", test.name());
        message.put("fatigue", test.fatigue().isPresent());
        message.put(
                "units",
                Arrays.stream(Dimension.values()).collect(Collectors.toMap(Dimension::name, test.units()::unit)));
        message.put(
                "channels",
                IntStream.range(0, test.rig().channels().size())
                        .mapToObj(index -> channel(comparison, index))
                        .toList());
        message.put(
                "stations",
                IntStream.range(0, comparison.columns().stations().size())
                        .mapToObj(index -> station(comparison, index))
                        .toList());
        message.put(
                "sections",
                comparison.columns().gaugedSections().stream()
                        .map(section -> section(test, section))
                        .toList());
        message.put("deflectionX", comparison.deflectionX());
        test.specimen().ifPresent(specimen -> message.put("outline", outline(specimen.shape())));
        comparison
                .prediction()
                .ifPresent(prediction -> message.put("prediction", prediction(prediction, comparison.deflectionX())));
        test.outside()
                .map(LoadCurve::of)
                .ifPresent(curve -> message.put(
                        "outside",
                        Map.of(
                                "name",
                                curve.name(),
                                "curve",
                                pairs(curve),
                                "ultimate",
                                curve.peakLoad(),
                                "compared",
                                comparison.isOutside())));
        comparison.whyNone().ifPresent(why -> message.put("whyNone", why));
        return message;
    }

    /** Pairs of deflection and load. */
    static List<double[]> pairs(LoadCurve curve) {
        return curve.points().stream()
                .map(point -> new double[] {point.deflection(), point.load()})
                .toList();
    }

    private static Object channel(Comparison comparison, int index) {
        TestFile test = comparison.test();
        Channel channel = test.rig().channels().get(index);
        return Map.of(
                "name", channel.name(),
                "source", channel.source(),
                "column", Columns.ofChannel(index),
                "unit", channel.unit(test.units()),
                "depth",
                        channel.sensor() instanceof Sensor.Gauge gauge
                                ? gauge.depth().orElse(Double.NaN)
                                : Double.NaN,
                "predicted",
                        channel.sensor() instanceof Sensor.Gauge ? response(comparison, channel.sensor()) : List.of());
    }

    private static Object station(Comparison comparison, int index) {
        double x = comparison.columns().stations().get(index).x();
        return Map.of(
                "x",
                x,
                "column",
                comparison.columns().ofStation(index),
                "predicted",
                response(comparison, new Sensor.Lvdt(x)));
    }

    /** Pairs of reading and load. */
    private static List<double[]> response(Comparison comparison, Sensor sensor) {
        return comparison
                .prediction()
                .map(prediction -> response(prediction, sensor))
                .orElse(List.of());
    }

    private static List<double[]> response(Prediction prediction, Sensor sensor) {
        DoubleUnaryOperator reading = prediction.response(sensor);
        return prediction.curve().stream()
                .map(point -> new double[] {reading.applyAsDouble(point.load()), point.load()})
                .toList();
    }

    private static Object section(TestFile test, Place section) {
        double span = test.setup().map(Setup::span).orElse(Double.NaN);
        List<Object> layers = test.specimen().stream()
                .flatMap(specimen -> specimen.reinforcement().stream())
                .filter(layer -> layer.placement().covers(section.x(), span))
                .<Object>map(layer -> Map.of("kind", kind(layer), "depth", layer.depthAt(section.x(), span)))
                .toList();
        return Map.of("x", section.x(), "channels", section.channels(), "layers", layers);
    }

    private static String kind(Reinforcement layer) {
        return layer instanceof Frp frp ? (frp.mount() instanceof Frp.Laminate ? "sheet" : "frp") : "steel";
    }

    /** Pairs of width and depth, from the top down. */
    private static List<double[]> outline(Shape shape) {
        double flange = shape instanceof Shape.Tee tee ? tee.flangeThickness() : shape.height();
        return DoubleStream.of(0, Math.nextDown(flange), flange, shape.height())
                .mapToObj(depth -> new double[] {shape.widthAt(depth), depth})
                .toList();
    }

    private static Object prediction(Prediction prediction, double x) {
        Map<String, Prediction.Point> marks = new LinkedHashMap<>();
        marks.put("cracking", prediction.cracking());
        prediction.yielding().ifPresent(point -> marks.put("yield", point));
        marks.put("ultimate", prediction.ultimate());
        return Map.of(
                "curve", response(prediction, new Sensor.Lvdt(x)),
                "ultimate", prediction.ultimate().load(),
                "mode", prediction.mode().words(),
                "marks",
                        marks.entrySet().stream()
                                .map(mark -> Map.of(
                                        "name",
                                        mark.getKey(),
                                        "load",
                                        mark.getValue().load(),
                                        "deflection",
                                        prediction.deflectionAt(
                                                x, mark.getValue().load())))
                                .toList(),
                "limits", prediction.limits().stream().map(TestMessage::limit).toList(),
                "notes", prediction.notes());
    }

    private static Object limit(Limit limit) {
        return Map.of(
                "mode", limit.mode().words(),
                "layer", limit.layer().orElse(""),
                "load", limit.load(),
                "capacity", limit.capacity(),
                "dimension", limit.dimension());
    }
}
