package io.beamwatch.analysis.sensor;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import io.beamwatch.analysis.correlate.StrainPlane;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the gauge at one section that has left the plane of the others. Where more than one could be to
 * blame, as of three, it is the one that has broken the proportions of the time when they last agreed. It looks only
 * near the highest load, since after failure sections are not plane.
 */
final class OffPlaneDetector {
    private static final int LEAST_GAUGES = 3;
    private static final double NEAR_HIGHEST = 0.9;
    private static final double EVERY_SECONDS = 1;
    private static final int LOOKS = 5;

    /** Cracks scatter the strains, so a gauge must be off by this strain, and by this share of the largest. */
    private static final double OFF = 300e-6;

    private static final double OFF_SHARE = 0.5;

    /** The others must agree to within this share of how far it is off. */
    private static final double AGREED = 0.15;

    /** A section is plane if no gauge is further from it than this share of the largest strain. */
    private static final double PLANE_SHARE = 0.1;

    private static final double NOISE = 20e-6;

    private final SensorState scene;
    private final int[] gauges;
    private final Consumer<SensorFault> found;
    private final double[] depths;
    private final double[] strains;
    private final double[] agreed;
    private double looked = Double.NEGATIVE_INFINITY;
    private int suspect = -1;
    private int looks;
    private double since;

    /** Without one gauge: how far that is from the plane of the rest, their RMS distance, and their largest strain. */
    private record Without(int gauge, double off, double scatter, double largest) {}

    OffPlaneDetector(SensorState scene, int[] gauges, Consumer<SensorFault> found) {
        this.scene = scene;
        this.gauges = gauges;
        this.found = found;
        depths = IntStream.of(gauges)
                .mapToDouble(c -> scene.sites.get(c).depth())
                .toArray();
        strains = new double[gauges.length];
        agreed = new double[scene.load];
        Arrays.fill(agreed, Double.NaN);
    }

    void see() {
        if (gauges.length < LEAST_GAUGES
                || scene.time - looked < (suspect < 0 ? EVERY_SECONDS : EVERY_SECONDS / LOOKS)
                || !scene.loaded()
                || abs(scene.now[scene.load]) < NEAR_HIGHEST * scene.reach(scene.load)) {
            return;
        }
        looked = scene.time;
        if (isPlane()) {
            suspect = -1;
            return;
        }
        int[] live = IntStream.of(gauges)
                .filter(c -> scene.sound[c] && !Double.isNaN(scene.now[c]))
                .toArray();
        if (live.length < LEAST_GAUGES) {
            return;
        }
        Optional<Without> culprit = culprit(live);
        if (culprit.isEmpty() || culprit.get().gauge != suspect) {
            suspect = culprit.map(Without::gauge).orElse(-1);
            since = scene.time;
            looks = 0;
        } else if (++looks == LOOKS) {
            found.accept(new SensorFault(suspect, SensorFault.Kind.OFF_PLANE, since, culprit.get().off));
        }
    }

    /** The quick look that nearly always suffices. It remembers the strains of a section that is plane. */
    private boolean isPlane() {
        for (int i = 0; i < gauges.length; i++) {
            strains[i] = scene.sound[gauges[i]] ? scene.now[gauges[i]] : Double.NaN;
        }
        StrainPlane plane = StrainPlane.fit(depths, strains);
        double worst = 0;
        double largest = 0;
        for (int i = 0; i < gauges.length; i++) {
            if (!Double.isNaN(strains[i])) {
                worst = max(worst, abs(strains[i] - plane.at(depths[i])));
                largest = max(largest, abs(strains[i]));
            }
        }
        if (worst < PLANE_SHARE * largest) {
            for (int i = 0; i < gauges.length; i++) {
                agreed[gauges[i]] = strains[i];
            }
        }
        return worst < max(PLANE_SHARE * largest, OFF / 4);
    }

    private Optional<Without> culprit(int[] live) {
        List<Without> fits = IntStream.of(live)
                .mapToObj(c -> without(c, live))
                .filter(fit -> !Double.isNaN(fit.off))
                .toList();
        List<Without> likely = best(fits, Without::scatter);
        boolean broken = likely.stream()
                .allMatch(
                        fit -> abs(fit.off) > max(OFF, OFF_SHARE * fit.largest) && fit.scatter < AGREED * abs(fit.off));
        if (broken && likely.size() > 1) {
            likely = best(likely, fit -> disproportion(fit.gauge, live));
        }
        return broken && likely.size() == 1 ? Optional.of(likely.get(0)) : Optional.empty();
    }

    /** Those that misfit least, with any that come near. */
    private static List<Without> best(List<Without> fits, ToDoubleFunction<Without> misfit) {
        double least = fits.stream().mapToDouble(misfit).min().orElse(0);
        return fits.stream()
                .filter(fit -> misfit.applyAsDouble(fit) <= 2 * least + NOISE)
                .toList();
    }

    /** How far the other gauges are from any multiple of their strains when all last agreed. */
    private double disproportion(int gauge, int[] live) {
        double thenThen = 0;
        double thenNow = 0;
        double nowNow = 0;
        for (int c : live) {
            if (c != gauge) {
                thenThen += agreed[c] * agreed[c];
                thenNow += agreed[c] * scene.now[c];
                nowNow += scene.now[c] * scene.now[c];
            }
        }
        return Math.sqrt(max(0, nowNow - thenNow * thenNow / thenThen));
    }

    private Without without(int gauge, int[] live) {
        int[] rest = IntStream.of(live).filter(c -> c != gauge).toArray();
        StrainPlane plane = StrainPlane.fit(
                IntStream.of(rest).mapToDouble(this::depth).toArray(),
                IntStream.of(rest).mapToDouble(c -> scene.now[c]).toArray());
        double squares = 0;
        double largest = abs(plane.at(depth(gauge)));
        for (int c : rest) {
            squares += Math.pow(scene.now[c] - plane.at(depth(c)), 2);
            largest = max(largest, abs(scene.now[c]));
        }
        return new Without(gauge, scene.now[gauge] - plane.at(depth(gauge)), Math.sqrt(squares / rest.length), largest);
    }

    private double depth(int gauge) {
        return scene.sites.get(gauge).depth();
    }
}
