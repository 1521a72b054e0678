package io.beamwatch.dashboard.chart;

import static io.beamwatch.config.units.Dimension.CURVATURE;
import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;
import static io.beamwatch.config.units.Dimension.MOMENT;
import static io.beamwatch.config.units.Dimension.STRAIN;
import static io.beamwatch.dashboard.chart.Figure.Style.DASHED;
import static io.beamwatch.dashboard.chart.Figure.Style.DOTS;
import static io.beamwatch.dashboard.chart.Figure.Style.LINE;

import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.correlate.ExpectedCurve;
import io.beamwatch.analysis.correlate.Fit;
import io.beamwatch.analysis.correlate.FrameComparison;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.member.LoadCurve;
import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The figures of a recorded test. */
public final class TestFigures {
    private static final int MOST_FRAMES = 600;

    private final RunReview review;
    private final Comparison comparison;
    private final PredictedSeries predicted;
    private final FigureContext context;
    private final List<double[]> loading;

    public TestFigures(RunReview review, FigureContext context) {
        this.review = review;
        this.context = context;
        comparison = review.monitor().comparison();
        predicted = new PredictedSeries(comparison);
        List<double[]> frames = review.loading().frames();
        int step = frames.size() / MOST_FRAMES + 1;
        loading = IntStream.range(0, frames.size())
                .filter(i -> (frames.size() - 1 - i) % step == 0)
                .mapToObj(frames::get)
                .toList();
    }

    public Figure loadDeflection(Optional<Fit> fit) {
        Figure figure = loadDeflection(fit, Double.POSITIVE_INFINITY);
        predicted
                .band()
                .ifPresent(band -> figure.band(
                        "Predicted, 5% to 95%",
                        PredictedSeries.points(band.low()), PredictedSeries.points(band.high())));
        return figure;
    }

    /** As far as a deflection. Milestones are named in the legend, since a label would lie across the curves. */
    public Figure loadDeflection(Optional<Fit> fit, double upTo) {
        Figure figure = context.figure(context.axis("Deflection", LENGTH), context.axis("Load", FORCE));
        UnaryOperator<List<Figure.Point>> cut = points ->
                points.stream().takeWhile(point -> !(point.x() > upTo)).toList();
        Milestones measured = review.requireMeasured();
        figure.add(
                context.marked("Measured"),
                LINE,
                cut.apply(Figure.points(review.rows(), row -> row[Columns.DEFLECTION], row -> row[Columns.LOAD])));
        review.expected().ifPresent(model -> figure.add(model.name(), DASHED, cut.apply(points(model.curve(), 0))));
        fit.ifPresent(each -> figure.add("Fitted", DASHED, cut.apply(points(each.curve(), measured.seating()))));
        if (review.expected().filter(ExpectedCurve::outside).isEmpty()) {
            review.test()
                    .outside()
                    .ifPresent(curve ->
                            figure.add(curve.name(), DASHED, cut.apply(PredictedSeries.points(LoadCurve.of(curve)))));
        }
        Map<String, Point> milestones = new LinkedHashMap<>();
        measured.cracking().ifPresent(at -> milestones.put("cracking", at));
        measured.yielding().ifPresent(at -> milestones.put("yield", at));
        milestones.put("ultimate", measured.ultimate());
        milestones.values().removeIf(at -> !(at.deflection() <= upTo));
        String names = String.join(", ", milestones.keySet());
        return figure.add(
                names.isEmpty() ? "" : "Measured " + names,
                DOTS,
                FigureContext.BLACK,
                points(List.copyOf(milestones.values()), 0));
    }

    public Figure loadTime() {
        double seconds = review.range(Columns.TIME)[1];
        Unit unit = Unit.find(seconds > 3 * 3600 ? "h" : seconds > 300 ? "min" : "s", Dimension.TIME)
                .orElseThrow();
        return context.figure(new Axis("Time", unit, Axis.Scale.LINEAR), context.axis("Load", FORCE))
                .add(
                        context.marked("Measured"),
                        LINE,
                        Figure.points(review.rows(), row -> row[Columns.TIME], row -> row[Columns.LOAD]));
    }

    /** Each gauge of a section, on first loading. */
    public Figure loadStrain(int section) {
        Figure figure = context.figure(context.axis("Strain", STRAIN), context.axis("Load", FORCE));
        List<Integer> gauges = place(section).channels();
        for (int colour = 0; colour < gauges.size(); colour++) {
            Channel gauge = review.test().rig().channels().get(gauges.get(colour));
            int column = Columns.ofChannel(gauges.get(colour));
            figure.add(
                    context.marked(gauge.name()),
                    LINE,
                    colour,
                    Figure.points(loading, row -> row[column], row -> row[Columns.LOAD]));
            if (review.prediction().isPresent()) {
                figure.add(gauge.name() + ", predicted", DASHED, colour, predicted.response(gauge.sensor()));
            }
        }
        return figure;
    }

    public Figure strainDepth(int section, List<Double> loads) {
        Figure figure = context.figure(
                context.axis("Strain", STRAIN), context.axis("Depth", LENGTH).with(Axis.Scale.INVERTED));
        double[] depths = comparison.depths(place(section));
        double deepest = Arrays.stream(depths).filter(Double::isFinite).max().orElse(0);
        List<Double> faces = List.of(
                0.0,
                review.test()
                        .specimen()
                        .map(specimen -> specimen.shape().height())
                        .orElse(deepest));
        int colour = 0;
        for (FrameComparison frame : review.atLoads(loads)) {
            String load = context.units().format(frame.row()[Columns.LOAD], FORCE);
            FrameComparison.Planes planes = frame.sections().get(section);
            double[] strains = place(section).channels().stream()
                    .mapToDouble(channel -> frame.row()[Columns.ofChannel(channel)])
                    .toArray();
            figure.add(context.marked(load), DOTS, colour, Figure.points(strains, depths));
            if (!Double.isNaN(planes.fitted().curvature())) {
                figure.add(load + ", plane", LINE, colour, Figure.points(faces, planes.fitted()::at, depth -> depth));
            }
            if (!Double.isNaN(planes.predicted().curvature())) {
                figure.add(
                        load + ", predicted",
                        DASHED,
                        colour,
                        Figure.points(faces, planes.predicted()::at, depth -> depth));
            }
            colour++;
        }
        return figure;
    }

    public Figure momentCurvature(int section) {
        double x = place(section).x();
        Figure figure = context.figure(context.axis("Curvature", CURVATURE), context.axis("Moment", MOMENT));
        figure.add(
                context.marked("Measured"),
                LINE,
                Figure.points(
                        loading,
                        row -> planes(row, section).fitted().curvature(),
                        row -> review.momentAt(x, row[Columns.LOAD])));
        review.prediction().ifPresent(prediction -> addMomentCurvature(figure, prediction, x));
        return figure;
    }

    /** At the highest moment, for a test whose gauges give no curvature. */
    public Figure predictedMomentCurvature(Prediction prediction) {
        Figure figure = context.figure(context.axis("Curvature", CURVATURE), context.axis("Moment", MOMENT));
        addMomentCurvature(
                figure,
                prediction,
                prediction
                        .beam()
                        .mostBent(prediction.ultimate().load())
                        .actions()
                        .x());
        return figure;
    }

    public Figure neutralAxis(int section) {
        Figure figure = context.figure(
                context.axis("Load", FORCE),
                context.axis("Depth of the neutral axis", LENGTH).with(Axis.Scale.INVERTED));
        // Under a small load, the axis is the ratio of two noises.
        double from = 0.05 * review.requireMeasured().ultimate().load();
        List<double[]> rows =
                loading.stream().filter(row -> row[Columns.LOAD] >= from).toList();
        figure.add(
                context.marked("Measured"),
                LINE,
                Figure.points(
                        rows,
                        row -> row[Columns.LOAD],
                        row -> planes(row, section).fittedAxis()));
        review.prediction()
                .ifPresent(prediction -> figure.add(
                        "Predicted",
                        DASHED,
                        Figure.points(
                                predicted.loads(),
                                load -> load,
                                load -> prediction.neutralAxisAt(place(section).x(), load))));
        return figure;
    }

    private void addMomentCurvature(Figure figure, Prediction prediction, double x) {
        figure.add(
                "Predicted",
                DASHED,
                1,
                Figure.points(
                        predicted.loads(), load -> prediction.curvatureAt(x, load), load -> review.momentAt(x, load)));
    }

    private FrameComparison.Planes planes(double[] row, int section) {
        return comparison.at(row).sections().get(section);
    }

    private Columns.Place place(int section) {
        return review.sections().get(section);
    }

    private static List<Figure.Point> points(List<Point> curve, double shift) {
        return Figure.points(curve, point -> point.deflection() + shift, Point::load);
    }
}
