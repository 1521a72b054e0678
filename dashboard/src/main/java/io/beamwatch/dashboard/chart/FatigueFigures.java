package io.beamwatch.dashboard.chart;

import static io.beamwatch.config.units.Dimension.ENERGY;
import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;
import static io.beamwatch.config.units.Dimension.STIFFNESS;
import static io.beamwatch.dashboard.chart.Figure.Style.DASHED;
import static io.beamwatch.dashboard.chart.Figure.Style.LINE;

import io.beamwatch.analysis.cycles.Cycle;
import io.beamwatch.analysis.cycles.CycleTracker;
import io.beamwatch.analysis.cycles.CycleTrend;
import io.beamwatch.analysis.fatigue.FatiguePrediction.Stage;
import io.beamwatch.config.units.Dimension;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The trends of a recorded fatigue test. */
public record FatigueFigures(CycleTracker cycling, FigureContext context) {
    private static final int MOST_LOOPS = 6;
    private static final int LEAST_LAST_CYCLES = 50;
    private static final int MOST_LAST_CYCLES = 2000;
    private static final Axis BEFORE_FAILURE = Axis.of("Cycles from failure");

    /** With no prediction: the creep model does not soften, and real beams do. */
    public Figure stiffness() {
        return trend("Stiffness", STIFFNESS)
                .add(context.marked("Stiffness"), LINE, 0, measured(CycleTrend.Point::stiffness));
    }

    public Figure deflection() {
        Figure figure = trend("Deflection", LENGTH);
        add(figure, "Greatest", 0, CycleTrend.Point::maxDeflection, Stage::maxDeflection);
        return add(figure, "Least", 1, CycleTrend.Point::minDeflection, Stage::minDeflection);
    }

    public Figure energy() {
        return trend("Energy lost in a cycle", ENERGY)
                .add(context.marked("Measured"), LINE, measured(CycleTrend.Point::energy));
    }

    /** A few of the kept loops, from the first to the last. */
    public Figure loops() {
        return overlay(
                Stream.concat(cycling.loops().scheduled().stream(), cycling.loops().latest().stream())
                        .toList(),
                false);
    }

    /** From a common origin, each is without the deflection that it began with. */
    public Figure staticReadings(boolean commonOrigin) {
        return overlay(cycling.staticReadings(), commonOrigin);
    }

    private Figure overlay(List<Cycle> kept, boolean commonOrigin) {
        Figure figure = context.figure("Deflection", LENGTH, "Load", FORCE);
        IntStream.range(0, kept.isEmpty() ? 0 : MOST_LOOPS)
                .mapToObj(i -> kept.get(i * (kept.size() - 1) / (MOST_LOOPS - 1)))
                .distinct()
                .forEach(cycle -> {
                    Cycle.Loop loop = commonOrigin ? cycle.loop().fromOrigin() : cycle.loop();
                    figure.add(
                            context.marked(String.format(Locale.ROOT, "Cycle %,d", cycle.number())),
                            LINE,
                            Figure.points(loop.deflection(), loop.load()));
                });
        return figure;
    }

    /** On the logarithmic axis of a whole test, the last cycles are one line. */
    public Figure lastStiffness(long failure) {
        return context.figure(BEFORE_FAILURE, context.axis("Stiffness", STIFFNESS))
                .add(context.marked("Stiffness"), LINE, last(failure, CycleTrend.Point::stiffness));
    }

    public Figure lastDeflection(long failure) {
        return context.figure(BEFORE_FAILURE, context.axis("Deflection", LENGTH))
                .add(context.marked("Greatest"), LINE, last(failure, CycleTrend.Point::maxDeflection))
                .add(context.marked("Least"), LINE, last(failure, CycleTrend.Point::minDeflection));
    }

    /** A fifth of the life, within limits. */
    private List<Figure.Point> last(long failure, ToDoubleFunction<CycleTrend.Point> value) {
        double end = (double) (failure - cycling.hidden());
        double shown = Math.max(LEAST_LAST_CYCLES, Math.min(MOST_LAST_CYCLES, end / 5));
        return Figure.points(
                cycling.trend().points().stream()
                        .filter(point -> point.cycle() > end - shown && point.cycle() <= end)
                        .toList(),
                point -> point.cycle() - end,
                value);
    }

    private Figure add(
            Figure figure,
            String name,
            int colour,
            ToDoubleFunction<CycleTrend.Point> read,
            ToDoubleFunction<Stage> predicted) {
        figure.add(context.marked(name), LINE, colour, measured(read));
        List<Figure.Point> stages = Figure.points(cycling.expected().trend(), it -> (double) it.cycles(), predicted);
        return stages.isEmpty() ? figure : figure.add(name + ", predicted", DASHED, colour, stages);
    }

    private List<Figure.Point> measured(ToDoubleFunction<CycleTrend.Point> value) {
        return Figure.points(cycling.trend().points(), CycleTrend.Point::cycle, value);
    }

    private Figure trend(String name, Dimension dimension) {
        return context.figure(Axis.of("Cycles").with(Axis.Scale.LOG), context.axis(name, dimension));
    }
}
