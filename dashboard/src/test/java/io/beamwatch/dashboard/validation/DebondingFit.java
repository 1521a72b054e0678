package io.beamwatch.dashboard.validation;

import io.beamwatch.analysis.limit.Debonding;
import io.beamwatch.analysis.section.Polyline;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.dashboard.validation.PublicBeams.Row;
import io.beamwatch.dashboard.validation.PublicBeams.Tested;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.util.MathArrays;

/** Fits Said and Wu's debonding strain, times powers of some ratios, to tested loads. */
final class DebondingFit {
    static final List<String> CHOSEN = List.of("shear span", "steel's share");

    /** Every quantity that was tried. */
    private static final Map<String, ToDoubleFunction<Row>> CANDIDATES = new TreeMap<>(Map.ofEntries(
            candidate("shear span", row -> row.get("shear_span_mm") / row.get("d_mm") / 4.8),
            candidate(
                    "steel's share",
                    row -> row.get("As_mm2")
                            * row.get("Es_GPa")
                            / (row.get("tf_mm") * row.get("bf_mm") * row.get("Ef_GPa"))
                            / 5),
            candidate(
                    "FRP's width",
                    row -> Math.sqrt(
                            (2.25 - row.get("bf_mm") / row.get("b_mm")) / (1.25 + row.get("bf_mm") / row.get("b_mm")))),
            candidate("bonded length", row -> row.get("shear_span_mm") - row.get("plate_end_to_support_mm")),
            candidate("steel ratio", row -> row.get("As_mm2") / row.get("b_mm") / row.get("d_mm")),
            candidate("yield strain", row -> row.get("fy_MPa") / row.get("Es_GPa")),
            candidate("FRP's stiffness", row -> row.get("Ef_GPa") * row.get("tf_mm")),
            candidate("concrete", row -> row.get("fc_MPa")),
            candidate("height", row -> row.get("h_mm")),
            candidate("rupture strain", row -> row.get("ffu_MPa") / row.get("Ef_GPa")),
            candidate("cover", row -> row.get("d_mm") / row.get("h_mm"))));

    private final List<Tested> beams;

    /** For each beam, ln(tested ÷ predicted) against the logarithm of a factor on Said and Wu's strain. */
    private final List<Polyline> errors;

    private final Map<String, double[]> logs = new HashMap<>();

    DebondingFit(List<Tested> beams) {
        this.beams = beams;
        this.errors = beams.stream().map(DebondingFit::errors).toList();
        CANDIDATES.forEach((name, ratio) -> logs.put(
                name,
                beams.stream()
                        .mapToDouble(beam -> Math.log(ratio.applyAsDouble(beam.row())))
                        .toArray()));
    }

    private static Map.Entry<String, ToDoubleFunction<Row>> candidate(String name, ToDoubleFunction<Row> ratio) {
        return Map.entry(name, ratio);
    }

    private static Polyline errors(Tested beam) {
        Model model = Model.DEFAULT.withTensionStiffening(0).withDebonding(Model.Debonding.SAID_WU);
        double strain = Debonding.strain(
                        beam.specimen(),
                        beam.setup(),
                        model,
                        beam.specimen().frp().get(0))
                .orElseThrow();
        List<Double> factors =
                IntStream.rangeClosed(-9, 9).mapToObj(i -> 0.1 * i).toList();
        return Polyline.of(
                factors, log -> log, log -> Math.log(beam.ratio(model.withDebondingStrain(strain * Math.exp(log)))));
    }

    /** The logarithm of the constant, and then each ratio's exponent, fitted to all the beams. */
    double[] exponents(List<String> ratios) {
        return fit(ratios, beam -> true);
    }

    /** Tested ÷ predicted, each study by a fit to all the others. */
    double[] leftOut(List<String> ratios) {
        return leftOutChoosing(List.of(ratios));
    }

    /** The same, with the pair of ratios also chosen without the study. */
    double[] leftOutChoosingPair() {
        return leftOutChoosing(CANDIDATES.keySet().stream()
                .flatMap(a -> CANDIDATES.keySet().stream()
                        .filter(b -> a.compareTo(b) < 0)
                        .map(b -> List.of(a, b)))
                .toList());
    }

    private double[] leftOutChoosing(List<List<String>> choices) {
        double[] ratios = new double[beams.size()];
        List<String> studies = beams.stream().map(Tested::study).toList();
        for (String study : new TreeSet<>(studies)) {
            IntPredicate others = beam -> !studies.get(beam).equals(study);
            double least = Double.POSITIVE_INFINITY;
            for (List<String> choice : choices) {
                double[] exponents = fit(choice, others);
                double squares = all().filter(others)
                        .mapToDouble(i -> Math.pow(errors.get(i).at(factor(i, choice, exponents)), 2))
                        .sum();
                if (squares < least) {
                    least = squares;
                    all().filter(others.negate())
                            .forEach(i -> ratios[i] = Math.exp(errors.get(i).at(factor(i, choice, exponents))));
                }
            }
        }
        return ratios;
    }

    /** Least squares, by Gauss-Newton steps. */
    private double[] fit(List<String> ratios, IntPredicate used) {
        int[] rows = all().filter(used).toArray();
        double[] exponents = new double[ratios.size() + 1];
        for (int step = 0; step < 15; step++) {
            double[][] slopes = new double[rows.length][];
            double[] residuals = new double[rows.length];
            for (int r = 0; r < rows.length; r++) {
                Polyline error = errors.get(rows[r]);
                double factor = factor(rows[r], ratios, exponents);
                double slope = (error.at(factor + 0.01) - error.at(factor - 0.01)) / 0.02;
                residuals[r] = error.at(factor);
                slopes[r] = Arrays.stream(terms(rows[r], ratios))
                        .map(term -> slope * term)
                        .toArray();
            }
            double[] change = new QRDecomposition(MatrixUtils.createRealMatrix(slopes))
                    .getSolver()
                    .solve(new ArrayRealVector(residuals))
                    .toArray();
            Arrays.setAll(exponents, i -> exponents[i] - 0.7 * change[i]);
        }
        return exponents;
    }

    private double factor(int beam, List<String> ratios, double[] exponents) {
        return MathArrays.linearCombination(terms(beam, ratios), exponents);
    }

    private double[] terms(int beam, List<String> ratios) {
        return DoubleStream.concat(DoubleStream.of(1), ratios.stream().mapToDouble(name -> logs.get(name)[beam]))
                .toArray();
    }

    private IntStream all() {
        return IntStream.range(0, beams.size());
    }
}
