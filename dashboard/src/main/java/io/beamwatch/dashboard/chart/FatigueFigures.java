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

    public Figure stiffness() {
        return add(trend("Stiffness", STIFFNESS), "Stiffness", 0, CycleTrend.Point::stiffness, Stage::stiffness);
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
        Figure figure = context.figure("Deflection", LENGTH, "Load", FORCE);
        List<Cycle> kept = Stream.concat(cycling.loops().scheduled().stream(), cycling.loops().latest().stream())
                .toList();
        IntStream.range(0, kept.isEmpty() ? 0 : MOST_LOOPS)
                .mapToObj(i -> kept.get(i * (kept.size() - 1) / (MOST_LOOPS - 1)))
                .distinct()
                .forEach(cycle -> figure.add(
                        context.marked(String.format(Locale.ROOT, "Cycle %,d", cycle.number())),
                        LINE,
                        Figure.points(cycle.loop().deflection(), cycle.loop().load())));
        return figure;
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
