package io.beamwatch.dashboard.chart;

import static io.beamwatch.analysis.readings.Columns.LOAD;
import static io.beamwatch.config.units.Dimension.CURVATURE;
import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;
import static io.beamwatch.config.units.Dimension.MOMENT;
import static io.beamwatch.config.units.Dimension.STRAIN;
import static io.beamwatch.dashboard.chart.Figure.Style.DASHED;
import static io.beamwatch.dashboard.chart.Figure.Style.DOTS;
import static io.beamwatch.dashboard.chart.Figure.Style.LINE;
import static io.beamwatch.dashboard.chart.PredictedSeries.points;

import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.analysis.correlate.Fit;
import io.beamwatch.analysis.correlate.FrameComparison;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.correlate.StrainPlane;
import io.beamwatch.analysis.member.Band;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The figures of a recorded test. */
public final class TestFigures {
    private static final int MOST_FRAMES = 600;

    private final RunReview review;

    private final PredictedSeries predicted;
    private final FigureContext context;
    private final List<double[]> loading;

    public TestFigures(RunReview review, FigureContext context) {
        this.review = review;
        this.context = context;

        predicted = new PredictedSeries(review.comparison());
        List<double[]> frames = review.loading().frames();
        int step = frames.size() / MOST_FRAMES + 1;
        loading = IntStream.range(0, frames.size())
                .filter(i -> (frames.size() - 1 - i) % step == 0)
                .mapToObj(frames::get)
                .toList();
    }

    public Figure loadDeflection(Optional<Fit> fit) {
        Figure figure = loadDeflection(fit, Double.POSITIVE_INFINITY);
        Optional<Band> band = predicted.band();
        band.ifPresent(it -> figure.band("Predicted, 5% to 95%", points(it.low()), points(it.high())));
        return figure;
    }

    /** As far as a deflection. Milestones are named in the legend, since a label would lie across the curves. */
    public Figure loadDeflection(Optional<Fit> fit, double upTo) {
        Figure figure = context.figure("Deflection", LENGTH, "Load", FORCE);
        Milestones measured = review.requireMeasured();
        addMeasured(figure, Figure.upTo(upTo, Figure.points(review.rows(), Columns.DEFLECTION, LOAD)));
        predicted.addCurves(figure, upTo);
        fit.ifPresent(it -> figure.add("Fitted", DASHED, Figure.upTo(upTo, shifted(it.curve(), measured.seating()))));
        Map<String, Point> milestones = new LinkedHashMap<>();
        measured.cracking().ifPresent(at -> milestones.put("cracking", at));
        measured.yielding().ifPresent(at -> milestones.put("yield", at));
        milestones.put("ultimate", measured.ultimate());
        milestones.values().removeIf(at -> !(at.deflection() <= upTo));
        String names = String.join(", ", milestones.keySet());
        List<Figure.Point> dots = shifted(List.copyOf(milestones.values()), 0);
        return figure.add(names.isEmpty() ? "" : "Measured " + names, DOTS, FigureContext.BLACK, dots);
    }

    public Figure loadTime() {
        double seconds = review.range(Columns.TIME)[1];
        Unit unit = Unit.find(seconds > 3 * 3600 ? "h" : seconds > 300 ? "min" : "s", Dimension.TIME)
                .orElseThrow();
        Figure figure = context.figure(new Axis("Time", unit, Axis.Scale.LINEAR), context.axis("Load", FORCE));
        return addMeasured(figure, Figure.points(review.rows(), Columns.TIME, LOAD));
    }

    /** Each gauge of a section, on first loading. */
    public Figure loadStrain(int section) {
        Figure figure = context.figure("Strain", STRAIN, "Load", FORCE);
        List<Integer> gauges = place(section).channels();
        for (int colour = 0; colour < gauges.size(); colour++) {
            Channel gauge = review.test().rig().channels().get(gauges.get(colour));
            int column = Columns.ofChannel(gauges.get(colour));
            figure.add(context.marked(gauge.name()), LINE, colour, Figure.points(loading, column, LOAD));
            if (review.prediction().isPresent()) {
                figure.add(gauge.name() + ", predicted", DASHED, colour, predicted.response(gauge.sensor()));
            }
        }
        return figure;
    }

    public Figure strainDepth(int section, List<Double> loads) {
        Figure figure = context.figure(
                context.axis("Strain", STRAIN), context.axis("Depth", LENGTH).with(Axis.Scale.INVERTED));
        double[] depths = review.comparison().depths(place(section));
        double deepest = Arrays.stream(depths).filter(Double::isFinite).max().orElse(0);
        Optional<Double> height = review.test().specimen().map(it -> it.shape().height());
        List<Double> faces = List.of(0.0, height.orElse(deepest));
        int colour = 0;
        for (FrameComparison frame : review.atLoads(loads)) {
            String load = context.units().format(frame.row()[LOAD], FORCE);
            FrameComparison.Planes planes = frame.sections().get(section);
            double[] strains = place(section).channels().stream()
                    .mapToDouble(channel -> frame.row()[Columns.ofChannel(channel)])
                    .toArray();
            figure.add(context.marked(load), DOTS, colour, Figure.points(strains, depths));
            addPlane(figure, load + ", plane", LINE, colour, planes.fitted(), faces);
            addPlane(figure, load + ", predicted", DASHED, colour++, planes.predicted(), faces);
        }
        return figure;
    }

    private static void addPlane(
            Figure figure, String name, Figure.Style style, int colour, StrainPlane plane, List<Double> faces) {
        if (!Double.isNaN(plane.curvature())) {
            figure.add(name, style, colour, Figure.points(faces, plane::at, depth -> depth));
        }
    }

    public Figure momentCurvature(int section) {
        double x = place(section).x();
        Figure figure = context.figure("Curvature", CURVATURE, "Moment", MOMENT);
        ToDoubleFunction<double[]> curvature =
                row -> planes(row, section).fitted().curvature();
        addMeasured(figure, Figure.points(loading, curvature, row -> review.momentAt(x, row[LOAD])));
        return review.prediction().map(it -> addMomentCurvature(figure, it, x)).orElse(figure);
    }

    /** At the highest moment, for a test whose gauges give no curvature. */
    public Figure predictedMomentCurvature(Prediction prediction) {
        Figure figure = context.figure("Curvature", CURVATURE, "Moment", MOMENT);
        return addMomentCurvature(
                figure,
                prediction,
                PredictionFigures.mostBent(prediction).actions().x());
    }

    public Figure neutralAxis(int section) {
        double x = place(section).x();
        Axis depth = context.axis("Depth of the neutral axis", LENGTH).with(Axis.Scale.INVERTED);
        Figure figure = context.figure(context.axis("Load", FORCE), depth);
        // Under a small load, the axis is the ratio of two noises.
        double from = 0.05 * review.requireMeasured().ultimate().load();
        List<double[]> rows = loading.stream().filter(row -> row[LOAD] >= from).toList();
        ToDoubleFunction<double[]> axis = row -> planes(row, section).fittedAxis();
        addMeasured(figure, Figure.points(rows, row -> row[LOAD], axis));
        review.prediction()
                .map(it -> Figure.points(predicted.loads(), load -> load, load -> it.neutralAxisAt(x, load)))
                .ifPresent(points -> figure.add("Predicted", DASHED, points));
        return figure;
    }

    private Figure addMeasured(Figure figure, List<Figure.Point> points) {
        return figure.add(context.marked("Measured"), LINE, points);
    }

    private Figure addMomentCurvature(Figure figure, Prediction prediction, double x) {
        ToDoubleFunction<Double> curvature = load -> prediction.curvatureAt(x, load);
        return figure.add(
                "Predicted", DASHED, 1, Figure.points(predicted.loads(), curvature, load -> review.momentAt(x, load)));
    }

    private FrameComparison.Planes planes(double[] row, int section) {
        return review.comparison().at(row).sections().get(section);
    }

    private Columns.Place place(int section) {
        return review.sections().get(section);
    }

    private static List<Figure.Point> shifted(List<Point> curve, double shift) {
        return Figure.points(curve, point -> point.deflection() + shift, Point::load);
    }
}
