package io.beamwatch.dashboard.bench;

import io.beamwatch.analysis.correlate.ChosenKnees;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.correlate.CurveError;
import io.beamwatch.analysis.correlate.Milestones;
import io.beamwatch.analysis.correlate.TestProgress;
import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.dashboard.bench.PublicCurves.Curve;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Replays the public curves, and scores the forecast of the failure load at stages of each test. */
public final class ForecastBench {
    /** The load so far, as a share of the peak that is to come. */
    private static final double[] STAGES = {0.25, 0.5, 0.75, 0.85, 0.9, 0.95, 0.99};

    private ForecastBench() {}

    public static void main(String[] args) throws IOException {
        List<Curve> curves = PublicCurves.all(Path.of(Objects.requireNonNull(
                System.getenv("BEAMWATCH_DATA"), "Set BEAMWATCH_DATA to the folder of public data")));
        System.out.println("Test      Cracking kN, mm   Yield kN, mm     Peak kN  Predicted  Curve error");
        curves.forEach(ForecastBench::describe);
        System.out.printf("%nLoad so far  Tests  Mean error  Model alone  Worst  Range width  Inside  Errors%n");
        for (double stage : STAGES) {
            score(curves, stage);
        }
    }

    private static void describe(Curve curve) {
        Comparison comparison = new Comparison(curve.test());
        TestProgress end = replay(comparison, curve.points());
        Function<Optional<Point>, String> point =
                at -> at.map(each -> String.format(Locale.ROOT, "%7.1f %6.2f", each.load() / 1e3, each.deflection()))
                        .orElse("none");
        System.out.printf(
                Locale.ROOT,
                "%-8s %15s %15s %10.1f %10.1f %10.1f%%  %s%n",
                curve.test().name(),
                point.apply(end.milestones().cracking()),
                point.apply(end.milestones().yielding()),
                end.milestones().ultimate().load() / 1e3,
                comparison
                        .prediction()
                        .map(model -> model.ultimate().load() / 1e3)
                        .orElse(Double.NaN),
                comparison
                        .prediction()
                        .flatMap(model -> CurveError.of(
                                end.envelope(), end.milestones(), Milestones.curve(model, comparison.deflectionX())))
                        .map(error -> 100 * error.share())
                        .orElse(Double.NaN),
                end.envelope().ending());
    }

    private static void score(List<Curve> curves, double stage) {
        List<double[]> scores = new ArrayList<>();
        for (Curve curve : curves) {
            Comparison comparison = new Comparison(curve.test());
            double peak = curve.points().stream().mapToDouble(Point::load).max().orElseThrow();
            List<Point> soFar = curve.points().stream()
                    .takeWhile(point -> point.load() <= stage * peak)
                    .toList();
            replay(comparison, soFar)
                    .forecast()
                    .ifPresent(forecast -> scores.add(new double[] {
                        forecast.load() / peak - 1,
                        comparison.prediction().orElseThrow().ultimate().load() / peak - 1,
                        (forecast.high() - forecast.low()) / peak,
                        peak >= forecast.low() && peak <= forecast.high() ? 1 : 0
                    }));
        }
        IntFunction<DoubleStream> column = index -> scores.stream().mapToDouble(score -> 100 * Math.abs(score[index]));
        System.out.printf(
                Locale.ROOT,
                "%10.0f%% %6d %10.1f%% %11.1f%% %5.1f%% %11.1f%% %7.0f  %s%n",
                100 * stage,
                scores.size(),
                column.apply(0).average().orElseThrow(),
                column.apply(1).average().orElseThrow(),
                column.apply(0).max().orElseThrow(),
                column.apply(2).average().orElseThrow(),
                column.apply(3).sum() / 100,
                scores.stream()
                        .map(score -> String.format(Locale.ROOT, "%+.0f", 100 * score[0]))
                        .collect(Collectors.joining(" ")));
    }

    private static TestProgress replay(Comparison comparison, List<Point> points) {
        return TestProgress.of(
                        comparison,
                        points.stream()
                                .map(point -> new double[] {0, point.load(), point.deflection()})
                                .toList(),
                        ChosenKnees.NONE)
                .orElseThrow();
    }
}
