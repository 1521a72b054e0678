package io.beamwatch.analysis.member;

import io.beamwatch.config.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * Where nine tests in ten should lie, given the scatter of materials and the model's measured error. The same
 * prediction always gives the same band.
 *
 * @param low at each deflection, the load that 5% of beams stay below; one that has failed counts with its ultimate load
 * @param high the same for 95%, at the same deflections
 * @param lowLoad the 5% value of the ultimate load
 * @param highLoad its 95% value
 */
public record Band(LoadCurve low, LoadCurve high, double lowLoad, double highLoad) {
    private static final int BEAMS = 200;
    private static final int POINTS = 80;
    private static final long SEED = 1;

    /** Solves a few hundred beams, which takes up to a second. */
    public static Band of(Prediction prediction) {
        BeamSampler sampler = new BeamSampler(BEAMS, SEED);
        List<LoadCurve> curves = IntStream.range(0, BEAMS)
                .boxed()
                .flatMap(beam -> sampler.curve(prediction, beam).stream())
                .toList();
        if (curves.size() < BEAMS / 2) {
            throw new InputException("There is no band: with the usual scatter of materials, most such beams would fail"
                    + " under their own weight or the load given as bonded_at");
        }
        double furthest = Math.max(
                prediction.ultimate().deflection(),
                quantile(curves, 0.95, curve -> curve.deflectionAt(curve.peakLoad())));
        return new Band(
                edge("5%", curves, 0.05, furthest),
                edge("95%", curves, 0.95, furthest),
                quantile(curves, 0.05, LoadCurve::peakLoad),
                quantile(curves, 0.95, LoadCurve::peakLoad));
    }

    private static LoadCurve edge(String name, List<LoadCurve> curves, double share, double furthest) {
        List<LoadCurve.Point> points = new ArrayList<>();
        for (int i = 0; i <= POINTS; i++) {
            // Closer together at first, where the curve bends at cracking.
            double deflection = furthest * i * i / (POINTS * POINTS);
            points.add(new LoadCurve.Point(deflection, quantile(curves, share, curve -> {
                double load = curve.loadAt(deflection);
                return Double.isNaN(load) ? curve.peakLoad() : load;
            })));
        }
        return new LoadCurve(name, points);
    }

    private static double quantile(List<LoadCurve> curves, double share, ToDoubleFunction<LoadCurve> value) {
        return new Percentile(100 * share)
                .evaluate(curves.stream().mapToDouble(value).toArray());
    }
}
