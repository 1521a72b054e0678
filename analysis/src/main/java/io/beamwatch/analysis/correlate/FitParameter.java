package io.beamwatch.analysis.correlate;

import static io.beamwatch.config.units.Dimension.AREA;
import static io.beamwatch.config.units.Dimension.LENGTH;
import static io.beamwatch.config.units.Dimension.STRAIN;
import static io.beamwatch.config.units.Dimension.STRESS;

import io.beamwatch.analysis.limit.Debonding;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.specimen.Bar;
import io.beamwatch.config.specimen.Concrete;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Specimen;
import io.beamwatch.config.specimen.Strand;
import io.beamwatch.config.units.Dimension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/**
 * A value of the test file that a fit may change.
 *
 * @param given as the test file has it
 * @param most the highest that is possible
 * @param endsTheCurve whether it only decides where the curve ends, and not its shape
 */
record FitParameter(
        String key,
        Dimension dimension,
        double given,
        double most,
        boolean endsTheCurve,
        BiFunction<Trial, Double, Trial> setter) {
    static final String DEBONDING = "debonding_strain";

    /** How far above yield the solver puts the strength of a bar that has none. */
    private static final double USUAL_RESERVE = 0.15;

    private static final double ANY = Double.POSITIVE_INFINITY;

    /** A beam to be solved. */
    record Trial(Specimen specimen, Setup setup, Model model) {
        Trial with(Specimen other) {
            return new Trial(other, setup, model);
        }

        Trial with(Model other) {
            return new Trial(specimen, setup, other);
        }

        Prediction solve() {
            return Prediction.of(specimen, setup, model);
        }
    }

    Trial set(Trial trial, double value) {
        return setter.apply(trial, Math.min(value, most));
    }

    /** All that a beam has, in the order in which they are to be set. */
    static List<FitParameter> of(Trial beam) {
        List<FitParameter> all = new ArrayList<>(concrete(beam.specimen.concrete()));
        double height = beam.specimen.shape().height();
        beam.specimen.bars().forEach(bar -> all.addAll(bar(bar, height)));
        beam.specimen.strands().forEach(strand -> all.addAll(strand(strand, height)));
        beam.specimen.frp().forEach(frp -> all.addAll(frp(frp)));
        Model debonds = beam.model.debonding() == Model.Debonding.NONE
                        && beam.model.debondingStrain().isEmpty()
                ? beam.model.withDebonding(Model.DEFAULT.debonding())
                : beam.model;
        beam.specimen.frp().stream()
                .flatMapToDouble(frp -> Debonding.strain(beam.specimen, beam.setup, debonds, frp).stream())
                .min()
                .ifPresent(strain -> all.add(new FitParameter(
                        DEBONDING,
                        STRAIN,
                        strain,
                        Math.max(
                                strain,
                                beam.specimen.frp().stream()
                                        .mapToDouble(Frp::ruptureStrain)
                                        .max()
                                        .orElseThrow()),
                        true,
                        (trial, value) -> trial.with(trial.model.withDebondingStrain(value)))));
        return all;
    }

    /**
     * The strength of the bars whose yield stress is fitted, as a share above it, where the test file says nothing of
     * their hardening. If that were held at a guess, its error would go into the yield stress.
     */
    static Optional<FitParameter> hardening(Trial beam, List<FitParameter> chosen) {
        Predicate<String> asked = key -> chosen.stream().anyMatch(each -> each.key.equals(key));
        return beam.specimen.bars().stream()
                .filter(bar ->
                        beam.model.hardening().isEmpty() && bar.strength().isEmpty())
                .filter(bar ->
                        asked.test("bars." + bar.name() + ".yield") && !asked.test("bars." + bar.name() + ".strength"))
                .max(Comparator.comparingDouble(bar -> bar.area() * bar.depth()))
                .map(bar -> new Layer<>("bars", Bar.class, bar.name(), false)
                        .parameter(
                                "hardening",
                                Dimension.RATIO,
                                USUAL_RESERVE,
                                ANY,
                                (b, v) -> bar(
                                        b,
                                        b.area(),
                                        b.depth(),
                                        b.yieldStress(),
                                        b.modulus(),
                                        OptionalDouble.of((1 + v) * b.yieldStress()))));
    }

    private static List<FitParameter> concrete(Concrete given) {
        // What the test file left to follow from the strength goes on following it.
        Concrete usual = Concrete.of(given.strength());
        DoubleFunction<Concrete> stronger = value -> new Concrete(
                value,
                (given.modulus() == usual.modulus() ? Concrete.of(value) : given).modulus(),
                (given.tensileStrength() == usual.tensileStrength() ? Concrete.of(value) : given).tensileStrength());
        return List.of(
                concrete("strength", given.strength(), (c, value) -> stronger.apply(value)),
                concrete(
                        "modulus",
                        given.modulus(),
                        (c, value) -> new Concrete(c.strength(), value, c.tensileStrength())),
                concrete(
                        "tensile_strength",
                        given.tensileStrength(),
                        (c, value) -> new Concrete(c.strength(), c.modulus(), value)));
    }

    private static FitParameter concrete(String name, double given, BiFunction<Concrete, Double, Concrete> change) {
        return new FitParameter(
                "concrete." + name,
                STRESS,
                given,
                ANY,
                false,
                (trial, value) ->
                        trial.with(trial.specimen.withConcrete(change.apply(trial.specimen.concrete(), value))));
    }

    private static List<FitParameter> bar(Bar bar, double height) {
        Layer<Bar> layer = new Layer<>("bars", Bar.class, bar.name(), false);
        List<FitParameter> all = new ArrayList<>(List.of(
                layer.parameter(
                        "yield",
                        STRESS,
                        bar.yieldStress(),
                        ANY,
                        (b, v) -> bar(b, b.area(), b.depth(), v, b.modulus(), b.strength())),
                layer.parameter(
                        "modulus",
                        STRESS,
                        bar.modulus(),
                        ANY,
                        (b, v) -> bar(b, b.area(), b.depth(), b.yieldStress(), v, b.strength())),
                layer.parameter(
                        "area",
                        AREA,
                        bar.area(),
                        ANY,
                        (b, v) -> bar(b, v, b.depth(), b.yieldStress(), b.modulus(), b.strength())),
                layer.parameter(
                        "depth",
                        LENGTH,
                        bar.depth(),
                        height,
                        (b, v) -> bar(b, b.area(), v, b.yieldStress(), b.modulus(), b.strength()))));
        all.add(layer.parameter(
                "strength",
                STRESS,
                bar.strength().orElse((1 + USUAL_RESERVE) * bar.yieldStress()),
                ANY,
                (b, v) -> bar(b, b.area(), b.depth(), b.yieldStress(), b.modulus(), OptionalDouble.of(v))));
        return all;
    }

    private static Bar bar(
            Bar bar, double area, double depth, double yieldStress, double modulus, OptionalDouble strength) {
        OptionalDouble atLeastYield =
                strength.stream().map(stress -> Math.max(stress, yieldStress)).findFirst();
        return new Bar(bar.name(), area, depth, yieldStress, modulus, atLeastYield, bar.placement());
    }

    private static List<FitParameter> strand(Strand strand, double height) {
        Layer<Strand> layer = new Layer<>("strands", Strand.class, strand.name(), false);
        return List.of(
                layer.parameter(
                        "effective_stress",
                        STRESS,
                        strand.effectiveStress(),
                        0.9 * strand.grade(),
                        (s, v) -> strand(s, s.area(), s.depth(), s.grade(), v)),
                layer.parameter(
                        "grade",
                        STRESS,
                        strand.grade(),
                        ANY,
                        (s, v) -> strand(s, s.area(), s.depth(), v, s.effectiveStress())),
                layer.parameter(
                        "area",
                        AREA,
                        strand.area(),
                        ANY,
                        (s, v) -> strand(s, v, s.depth(), s.grade(), s.effectiveStress())),
                layer.parameter(
                        "depth",
                        LENGTH,
                        strand.depth(),
                        height,
                        (s, v) -> strand(s, s.area(), v, s.grade(), s.effectiveStress())));
    }

    private static Strand strand(Strand strand, double area, double depth, double grade, double stress) {
        return new Strand(strand.name(), area, depth, strand.endDepth() + depth - strand.depth(), grade, stress);
    }

    private static List<FitParameter> frp(Frp frp) {
        Layer<Frp> limit = new Layer<>("frp", Frp.class, frp.name(), true);
        return List.of(
                new Layer<>("frp", Frp.class, frp.name(), false)
                        .parameter("modulus", STRESS, frp.modulus(), ANY, (f, v) -> frp(f, v, f.ruptureStrain())),
                limit.parameter(
                        "strength", STRESS, frp.strength(), ANY, (f, v) -> frp(f, f.modulus(), v / f.modulus())),
                limit.parameter("rupture_strain", STRAIN, frp.ruptureStrain(), ANY, (f, v) -> frp(f, f.modulus(), v)));
    }

    private static Frp frp(Frp frp, double modulus, double ruptureStrain) {
        return new Frp(frp.name(), frp.mount(), modulus, ruptureStrain, frp.anchored(), frp.placement());
    }

    private record Layer<T extends Reinforcement>(String list, Class<T> kind, String name, boolean endsTheCurve) {
        FitParameter parameter(
                String field, Dimension dimension, double given, double most, BiFunction<T, Double, T> change) {
            return new FitParameter(
                    list + "." + name + "." + field,
                    dimension,
                    given,
                    most,
                    endsTheCurve,
                    (trial, value) ->
                            trial.with(trial.specimen.withReinforcement(trial.specimen.reinforcement().stream()
                                    .map(layer -> kind.isInstance(layer)
                                                    && layer.name().equals(name)
                                            ? change.apply(kind.cast(layer), value)
                                            : layer)
                                    .toList())));
        }
    }
}
