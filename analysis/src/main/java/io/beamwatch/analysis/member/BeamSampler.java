package io.beamwatch.analysis.member;

import io.beamwatch.analysis.limit.Debonding;
import io.beamwatch.analysis.limit.Mode;
import io.beamwatch.analysis.material.ScaledMaterials;
import io.beamwatch.config.InputException;
import io.beamwatch.config.specimen.Exposure;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.specimen.Specimen;
import io.beamwatch.config.specimen.Strand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * Draws beams that could have been cast from one drawing. Every factor is lognormal with a median of 1, and the draws
 * form a Latin hypercube, so that few beams cover the tails.
 */
final class BeamSampler {
    /** The standard deviation of the logarithm of each factor. */
    private enum Factor {
        CONCRETE_STRENGTH(0.10),
        CONCRETE_MODULUS(0.10),
        TENSILE_STRENGTH(0.20),
        CRUSHING_STRAIN(0.15),
        BAR_STRENGTH(0.05),
        STRAND_STRENGTH(0.025),
        PRESTRESS(0.07),
        FRP_MODULUS(0.05),
        FRP_RUPTURE(0.10),
        /** These two are scaled further, by the model and by the mode. */
        DEBONDING(1),
        MODEL_ERROR(1);

        private final double deviation;

        Factor(double deviation) {
            this.deviation = deviation;
        }
    }

    private final List<Map<Factor, Double>> draws;

    BeamSampler(int beams, long seed) {
        NormalDistribution normal = new NormalDistribution();
        List<Double> strata = IntStream.range(0, beams)
                .mapToObj(i -> normal.inverseCumulativeProbability((i + 0.5) / beams))
                .collect(Collectors.toCollection(ArrayList::new));
        Random random = new Random(seed);
        draws = Stream.<Map<Factor, Double>>generate(() -> new EnumMap<>(Factor.class))
                .limit(beams)
                .toList();
        for (Factor factor : Factor.values()) {
            Collections.shuffle(strata, random);
            for (int i = 0; i < beams; i++) {
                draws.get(i).put(factor, Math.exp(factor.deviation * strata.get(i)));
            }
        }
    }

    /** The curve of one of the beams, unless it fails before its reinforcement is complete. */
    Optional<LoadCurve> curve(Prediction nominal, int beam) {
        ToDoubleFunction<Factor> draw = factor -> draws.get(beam).getOrDefault(factor, 1.0);
        Model model = nominal.model();
        double debonding = Math.pow(draw.applyAsDouble(Factor.DEBONDING), debondingError(model));
        model = model.withConcrete(
                model.concrete(), model.crushingStrain() * draw.applyAsDouble(Factor.CRUSHING_STRAIN));
        if (model.debondingStrain().isPresent()) {
            model = model.withDebondingStrain(
                    debonding * model.debondingStrain().getAsDouble());
        }
        try {
            Prediction drawn =
                    Prediction.of(specimen(nominal.specimen(), draw, debonding), nominal.setup(), model, Mesh.COARSE);
            double error = Math.pow(draw.applyAsDouble(Factor.MODEL_ERROR), modelError(drawn.mode()));
            return Optional.of(new LoadCurve(
                    "",
                    drawn.curve().stream()
                            .map(point -> new LoadCurve.Point(point.deflection(), error * point.load()))
                            .toList()));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Sized so that the band of each formula is as wide as its error on the tests in docs/validation.md. */
    private static double debondingError(Model model) {
        return switch (model.debonding()) {
            case ACI_440 -> 0.30;
            case SAID_WU -> 0.25;
            default -> 0.14;
        };
    }

    /** What the materials leave unexplained. Shear and the plate end are far less certain than bending. */
    private static double modelError(Mode mode) {
        return mode == Mode.SHEAR || mode == Mode.COVER_DELAMINATION ? 0.25 : 0.06;
    }

    private static Specimen specimen(Specimen nominal, ToDoubleFunction<Factor> draw, double debonding) {

        Exposure exposure = nominal.exposure();
        // The exposure factor multiplies every layer's debonding strain, which is just what its error does.
        double exposed = nominal.frp().stream()
                .mapToDouble(frp -> Debonding.exposureFactor(exposure, frp))
                .min()
                .orElse(1);
        return new Specimen(
                nominal.shape(),
                ScaledMaterials.of(
                        nominal.concrete(),
                        draw.applyAsDouble(Factor.CONCRETE_STRENGTH),
                        draw.applyAsDouble(Factor.CONCRETE_MODULUS),
                        draw.applyAsDouble(Factor.TENSILE_STRENGTH)),
                nominal.bars().stream()
                        .map(bar -> ScaledMaterials.of(bar, draw.applyAsDouble(Factor.BAR_STRENGTH), 1))
                        .toList(),
                nominal.strands().stream()
                        .map(strand -> new Strand(
                                strand.name(),
                                strand.area(),
                                strand.depth(),
                                strand.endDepth(),
                                strand.grade() * draw.applyAsDouble(Factor.STRAND_STRENGTH),
                                strand.effectiveStress() * draw.applyAsDouble(Factor.PRESTRESS)))
                        .toList(),
                nominal.frp().stream()
                        .map(frp -> ScaledMaterials.of(
                                frp, draw.applyAsDouble(Factor.FRP_MODULUS), draw.applyAsDouble(Factor.FRP_RUPTURE)))
                        .toList(),
                nominal.stirrups(),
                nominal.wraps(),
                new Exposure(exposure.condition(), exposure.environment(), OptionalDouble.of(exposed * debonding)));
    }
}
