package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.member.LoadCurve;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Columns.Place;
import io.beamwatch.analysis.section.Outline;
import io.beamwatch.config.MayBeNaN;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Shape;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.dashboard.chart.Figure;
import io.beamwatch.dashboard.chart.PredictedSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What does not change while a test runs: its columns and units, the section, and the prediction. */
record TestMessage(
        String name,
        boolean fatigue,
        List<Double> loadSteps,
        Map<String, Unit> units,
        List<ChannelColumn> channels,
        List<StationColumn> stations,
        List<Section> sections,
        @MayBeNaN double deflectionX,
        Optional<List<Corner>> outline,
        Optional<Predicted> prediction,
        Optional<Outside> outside,
        Optional<String> whyNone) {
    record ChannelColumn(
            String name,
            String source,
            int column,
            Unit unit,
            @MayBeNaN double depth,
            List<double[]> predicted) {}

    record StationColumn(double x, int column, List<double[]> predicted) {}

    record Section(double x, List<Integer> channels, List<Layer> layers) {}

    record Corner(double width, double depth) {}

    record Layer(String kind, double depth) {}

    record Predicted(
            List<double[]> curve,
            double ultimate,
            String mode,
            List<Mark> marks,
            List<LimitRow> limits,
            List<String> notes) {}

    record Mark(String name, double load, double deflection) {}

    record LimitRow(String mode, String layer, double load, double capacity, Dimension dimension) {}

    record Outside(String name, List<double[]> curve, double ultimate, boolean compared) {}

    static TestMessage of(Monitor monitor) {
        Comparison comparison = monitor.comparison();
        TestFile test = comparison.test();
        Columns columns = comparison.columns();
        return new TestMessage(
                test.name(),
                test.fatigue().isPresent(),
                test.loadSteps(),
                Arrays.stream(Dimension.values()).collect(Collectors.toMap(Dimension::name, test.units()::unit)),
                IntStream.range(0, test.rig().channels().size())
                        .mapToObj(index -> channel(comparison, index))
                        .toList(),
                IntStream.range(0, columns.stations().size())
                        .mapToObj(index -> station(comparison, index))
                        .toList(),
                columns.gaugedSections().stream()
                        .map(place -> section(test, place))
                        .toList(),
                comparison.deflectionX(),
                test.specimen().map(specimen -> outline(specimen.shape())),
                comparison.prediction().map(prediction -> predicted(comparison, prediction)),
                new PredictedSeries(comparison)
                        .outside()
                        .map(it -> new Outside(it.name(), pairs(it), it.peakLoad(), comparison.isOutside())),
                comparison.whyNone());
    }

    /** Pairs of deflection and load. */
    static List<double[]> pairs(LoadCurve curve) {
        return pairs(PredictedSeries.points(curve));
    }

    private static List<double[]> pairs(List<Figure.Point> points) {
        return points.stream().map(point -> new double[] {point.x(), point.y()}).toList();
    }

    private static List<double[]> response(Comparison comparison, Sensor sensor) {
        return pairs(new PredictedSeries(comparison).response(sensor));
    }

    private static ChannelColumn channel(Comparison comparison, int index) {
        Channel channel = comparison.test().rig().channels().get(index);
        Sensor sensor = channel.sensor();
        double depth = sensor instanceof Sensor.Gauge gauge ? gauge.depth().orElse(Double.NaN) : Double.NaN;
        List<double[]> predicted = sensor instanceof Sensor.Gauge ? response(comparison, sensor) : List.of();
        Unit unit = channel.unit(comparison.test().units());
        return new ChannelColumn(channel.name(), channel.source(), Columns.ofChannel(index), unit, depth, predicted);
    }

    private static StationColumn station(Comparison comparison, int index) {
        double x = comparison.columns().stations().get(index).x();
        return new StationColumn(x, comparison.columns().ofStation(index), response(comparison, new Sensor.Lvdt(x)));
    }

    private static Section section(TestFile test, Place place) {
        double span = test.setup().map(Setup::span).orElse(Double.NaN);
        List<Layer> layers = test.specimen().stream()
                .flatMap(specimen -> specimen.reinforcement().stream())
                .filter(layer -> layer.placement().covers(place.x(), span))
                .map(layer -> new Layer(kind(layer), layer.depthAt(place.x(), span)))
                .toList();
        return new Section(place.x(), place.channels(), layers);
    }

    private static String kind(Reinforcement layer) {
        return layer instanceof Frp frp ? (frp.mount() instanceof Frp.Laminate ? "sheet" : "frp") : "steel";
    }

    /** From the top down. */
    private static List<Corner> outline(Shape shape) {
        return Arrays.stream(Outline.corners(shape))
                .mapToObj(depth -> new Corner(shape.widthAt(depth), depth))
                .toList();
    }

    private static Predicted predicted(Comparison comparison, Prediction prediction) {
        double x = comparison.deflectionX();
        List<Mark> marks = new ArrayList<>();
        PredictedSeries.stages(prediction)
                .forEach((name, at) -> marks.add(
                        new Mark(name.toLowerCase(Locale.ROOT), at.load(), prediction.deflectionAt(x, at.load()))));
        List<double[]> curve = pairs(new PredictedSeries(comparison).solved());
        List<LimitRow> limits =
                prediction.limits().stream().map(TestMessage::limit).toList();
        return new Predicted(
                curve, prediction.ultimate().load(), prediction.mode().words(), marks, limits, prediction.notes());
    }

    private static LimitRow limit(Limit limit) {
        return new LimitRow(
                limit.mode().words(), limit.layer().orElse(""), limit.load(), limit.capacity(), limit.dimension());
    }
}
