package io.beamwatch.dashboard.validation;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import io.beamwatch.analysis.limit.Mode;
import io.beamwatch.analysis.member.Band;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.member.SeriesFit;
import io.beamwatch.config.EarlierBeam;
import io.beamwatch.config.specimen.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** A tested beam beside its prediction. It keeps only numbers, so that whole tables fit in memory. */
record Scored(PublicBeams.Tested beam, double predicted, Mode mode, double low, double high, Map<Mode, Double> odds) {
    /** The default model, but for tension stiffening, which adds no strength and doubles the work. */
    static final Model USUAL = Model.DEFAULT.withTensionStiffening(0);

    /** The shear force at failure against the shear strength, whichever limit comes first. */
    static Scored inShear(PublicBeams.Tested beam) {
        double load = 2 * beam.predict(USUAL).shear().orElseThrow().capacity();
        return new Scored(beam, load, Mode.SHEAR, Double.NaN, Double.NaN, Map.of());
    }

    static Scored of(PublicBeams.Tested beam, Prediction prediction, boolean withBand) {
        double load = prediction.ultimate().load();
        if (!withBand) {
            return new Scored(beam, load, prediction.mode(), Double.NaN, Double.NaN, Map.of());
        }
        Band band = Band.of(prediction);
        return new Scored(beam, load, prediction.mode(), band.lowLoad(), band.highLoad(), band.odds());
    }

    static List<Scored> all(List<PublicBeams.Tested> beams, Model model, boolean withBand) {
        return beams.parallelStream()
                .map(beam -> of(beam, beam.predict(model), withBand))
                .toList();
    }

    /** The beams that come before one in its study. */
    static List<PublicBeams.Tested> before(List<PublicBeams.Tested> table, int index) {
        return table.subList(0, index).stream()
                .filter(other -> other.study().equals(table.get(index).study()))
                .toList();
    }

    /** Each beam that is not the first of its study, predicted from those before it. */
    static List<Scored> fromEarlier(List<PublicBeams.Tested> table, boolean withModes, boolean withBand) {
        return IntStream.range(0, table.size())
                .parallel()
                .filter(i -> !before(table, i).isEmpty())
                .mapToObj(i -> {
                    List<EarlierBeam> earlier = before(table, i).stream()
                            .map(it -> new EarlierBeam(
                                    it.row().name(),
                                    it.specimen(),
                                    it.setup(),
                                    USUAL,
                                    it.load(),
                                    Optional.of(it.mode().key()).filter(any -> withModes),
                                    true))
                            .toList();
                    PublicBeams.Tested beam = table.get(i);
                    return of(beam, SeriesFit.of(earlier).predict(beam.specimen(), beam.setup(), USUAL), withBand);
                })
                .toList();
    }

    /** The same beams, times the geometric mean ratio of the n before, whose logarithm is shrunk by n ÷ (n + 0.4). */
    static List<Scored> byMeanRatio(List<Scored> alone) {
        List<Scored> scaled = new ArrayList<>();
        for (int i = 0; i < alone.size(); i++) {
            Scored next = alone.get(i);
            double[] logs = alone.subList(0, i).stream()
                    .filter(it -> it.beam.study().equals(next.beam.study()))
                    .mapToDouble(it -> log(it.ratio()))
                    .toArray();
            if (logs.length > 0) {
                double factor = exp(Arrays.stream(logs).sum() / (logs.length + 0.4));
                scaled.add(new Scored(next.beam, factor * next.predicted, next.mode, Double.NaN, Double.NaN, Map.of()));
            }
        }
        return scaled;
    }

    static double[] ratios(List<Scored> beams) {
        return beams.stream().mapToDouble(Scored::ratio).toArray();
    }

    static double share(List<Scored> beams, Predicate<Scored> which) {
        return (double) beams.stream().filter(which).count() / beams.size();
    }

    /** Of |tested ÷ predicted − 1|. */
    static double medianError(List<Scored> beams) {
        return StatUtils.percentile(
                Arrays.stream(ratios(beams)).map(ratio -> Math.abs(ratio - 1)).toArray(), 50);
    }

    double ratio() {
        return beam.load() / predicted;
    }

    boolean hasRightMode() {
        return mode == beam.mode();
    }

    boolean isInBand() {
        return beam.load() >= low && beam.load() <= high;
    }
}
