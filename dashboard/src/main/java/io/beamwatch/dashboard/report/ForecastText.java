package io.beamwatch.dashboard.report;

import static io.beamwatch.config.units.Dimension.FORCE;
import static io.beamwatch.config.units.Dimension.LENGTH;
import static io.beamwatch.config.units.Dimension.MOMENT;
import static io.beamwatch.config.units.Dimension.STIFFNESS;
import static io.beamwatch.config.units.Dimension.STRESS;

import io.beamwatch.analysis.fatigue.FatiguePrediction;
import io.beamwatch.analysis.fatigue.SnCurve;
import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.member.LoadCurve;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.Wording;
import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A prediction as a person reads it. */
public final class ForecastText {
    /** No test runs longer, and no S-N curve was measured that far. */
    private static final double ENDLESS = 1e9;

    private final BeamForecast forecast;
    private final Prediction prediction;
    private final UnitSystem units;
    private final PrintWriter out;

    public ForecastText(BeamForecast forecast, UnitSystem units, PrintWriter out) {
        this.forecast = forecast;
        this.prediction = forecast.prediction();
        this.units = units;
        this.out = out;
    }

    public void print() {
        out.println(forecast.test().name() + ": fails by " + prediction.mode().words() + " at "
                + show(prediction.ultimate().load(), FORCE));
        forecast.band()
                .ifPresent(band -> out.println("Nine tests in ten should fail between " + show(band.lowLoad(), FORCE)
                        + " and " + show(band.highLoad(), FORCE)));
        forecast.test()
                .outside()
                .map(LoadCurve::of)
                .ifPresent(curve -> out.println(curve.name() + " peaks at " + show(curve.peakLoad(), FORCE)));
        out.println();
        stages();
        out.println();
        limits();
        out.println();
        forecast.fatigue()
                .ifPresent(fatigue -> fatigue(fatigue, forecast.test().fatigue().orElseThrow()));
        out.println("Model: " + model());
        forecast.notes().forEach(note -> out.println("Note: " + note));
    }

    private void stages() {
        TextTable table = new TextTable("lrrr").row("", "Load", "Moment", "Deflection");
        stage(table, "Cracking", prediction.cracking());
        prediction.yielding().ifPresentOrElse(point -> stage(table, "Yield", point), () -> table.row("Yield", "none"));
        stage(table, "Ultimate", prediction.ultimate());
        table.print(out);
    }

    private void stage(TextTable table, String name, Prediction.Point point) {
        table.row(name, show(point.load(), FORCE), show(point.moment(), MOMENT), show(point.deflection(), LENGTH));
    }

    private void limits() {
        TextTable table = new TextTable("lrrrr").row("Limit", "Load", "At x", "Capacity", "Used at failure");
        for (Limit limit : prediction.limits()) {
            String words = limit.mode().words();
            table.row(
                    words.substring(0, 1).toUpperCase(Locale.ROOT)
                            + words.substring(1)
                            + limit.layer().map(name -> ", " + name).orElse(""),
                    show(limit.load(), FORCE),
                    show(limit.x(), LENGTH),
                    show(limit.capacity(), limit.dimension()),
                    Math.round(100 * (1 - limit.marginAt(prediction.ultimate().load()))) + " %");
        }
        table.print(out);
    }

    private void fatigue(FatiguePrediction fatigue, Fatigue test) {
        out.println("Cycled from " + show(test.minLoad(), FORCE) + " to " + show(test.maxLoad(), FORCE) + " at "
                + units.format(test.frequency(), Dimension.FREQUENCY));
        fatigue.governing().ifPresent(first -> {
            SnCurve.Life life = first.life();
            out.println("Expected life of " + first.layer().name() + ": " + life(life) + " cycles"
                    + (life.high() > ENDLESS
                            ? ""
                            : ", or " + duration(life.low() / test.frequency(), life.high() / test.frequency())));
            out.println("That is for the stress range ±" + Math.round(100 * SnCurve.RANGE_DOUBT) + "%, by "
                    + first.curve().description());
            out.println();
            TextTable ranges = new TextTable("lrrrr")
                    .row("Steel at a crack", "Lowest load", "Highest load", "Range", "Life in cycles");
            fatigue.ranges()
                    .forEach(range -> ranges.row(
                            range.layer().name(),
                            show(range.min(), STRESS),
                            show(range.max(), STRESS),
                            show(range.range(), STRESS),
                            life(range.life())));
            ranges.print(out);
        });
        out.println();
        if (!fatigue.trend().isEmpty()) {
            creep(fatigue);
            out.println();
        }
    }

    /** Each power of ten and the end, with the two layers that are most in tension. */
    private void creep(FatiguePrediction fatigue) {
        List<FatiguePrediction.Stage> trend = fatigue.trend();
        Map<String, Double> first = trend.get(0).stresses();
        List<String> layers = first.keySet().stream()
                .filter(name -> first.getOrDefault(name, 0.0) > 0)
                .sorted(Comparator.comparingDouble(name -> -first.getOrDefault(name, 0.0)))
                .limit(2)
                .toList();
        TextTable table = new TextTable("r".repeat(5 + layers.size()));
        table.row(Stream.concat(
                        Stream.of("Cycles", "Least deflection", "Most deflection", "Stiffness", "Concrete"),
                        layers.stream())
                .toArray(String[]::new));
        for (FatiguePrediction.Stage stage : trend) {
            if (String.valueOf(stage.cycles()).matches("1|1000+") || stage.equals(trend.get(trend.size() - 1))) {
                Stream<String> cells = Stream.of(
                        String.format(Locale.ROOT, "%,d", stage.cycles()),
                        show(stage.minDeflection(), LENGTH),
                        show(stage.maxDeflection(), LENGTH),
                        show(stage.stiffness(), STIFFNESS),
                        show(stage.concreteStress(), STRESS));
                Stream<String> stresses =
                        layers.stream().map(name -> show(stage.stresses().getOrDefault(name, 0.0), STRESS));
                table.row(Stream.concat(cells, stresses).toArray(String[]::new));
            }
        }
        table.print(out);
    }

    private static String life(SnCurve.Life life) {
        return life.low() > ENDLESS
                ? "over " + count(ENDLESS)
                : life.high() > ENDLESS ? "over " + count(life.low()) : count(life.low()) + " to " + count(life.high());
    }

    private static String count(double cycles) {
        return String.format(Locale.ROOT, "%,.0f", BigDecimal.valueOf(cycles).round(new MathContext(2)));
    }

    private static String duration(double shortest, double longest) {
        boolean days = shortest >= 86_400;
        double unit = days ? 86_400 : 3600;
        return Unit.digits(shortest / unit, 2) + " to " + Unit.digits(longest / unit, 2) + (days ? " days" : " hours");
    }

    private String model() {
        Model model = prediction.model();
        List<String> parts = new ArrayList<>(List.of("concrete " + Wording.key(model.concrete()) + ", crushing at "
                + Unit.digits(model.crushingStrain(), 3)));
        if (!prediction.specimen().frp().isEmpty()) {
            parts.add("debonding "
                    + (model.debondingStrain().isPresent()
                            ? "at " + Unit.digits(model.debondingStrain().getAsDouble(), 3)
                            : Wording.key(model.debonding())));
            parts.add("cover delamination " + Wording.key(model.coverDelamination()));
        }
        parts.add(model.selfWeight() ? "with self-weight" : "without self-weight");
        return String.join("; ", parts);
    }

    private String show(double value, Dimension dimension) {
        return new ValueFormat(units).quantity(value, dimension);
    }
}
