package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.section.Polyline;
import io.beamwatch.config.specimen.Bar;
import io.beamwatch.config.specimen.Concrete;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.specimen.Placement;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Shape;
import io.beamwatch.config.specimen.Specimen;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a clean curve into what a laboratory records. Each method changes the record and gives it back. */
final class NoisyCurve {
    private static final Shape SECTION = new Shape.Rectangle(150, 250);
    private static final Setup SETUP = Setup.fourPoint(2400, 800);

    private List<Point> points;
    private final Point end;

    /** Readings at equal steps of deflection. */
    NoisyCurve(List<Point> curve, int readings) {
        end = curve.get(curve.size() - 1);
        Polyline line = Polyline.of(curve, Point::deflection, Point::load);
        points = IntStream.rangeClosed(0, readings)
                .mapToDouble(i -> end.deflection() * i / readings)
                .mapToObj(deflection -> new Point(deflection, line.at(deflection)))
                .toList();
    }

    NoisyCurve(Prediction prediction, int readings) {
        this(Milestones.curve(prediction, prediction.setup().span() / 2), readings);
    }

    static Prediction beam(Reinforcement... layers) {
        return Prediction.of(Specimen.of(SECTION, Concrete.of(32), layers), SETUP, Model.DEFAULT);
    }

    static Bar bars(double yieldStress) {
        return Bar.of("bottom", 400, 215, yieldStress);
    }

    static Frp sheet() {
        Frp.Laminate plies = new Frp.Laminate(2, 0.167, 150, 0, 250, Frp.Adhesive.USUAL);
        return new Frp("sheet", plies, 230_000, 0.016, false, Placement.BONDED);
    }

    static Frp rods() {
        return new Frp("rods", new Frp.Internal(250, 215), 50_000, 0.016, false, Placement.CAST_IN);
    }

    /** Slack that closes over the first 4% of the load. */
    NoisyCurve seated(double slack) {
        List<Point> soft = new ArrayList<>();
        double stiffness = Envelope.slope(points.get(0), points.get(1));
        for (int i = 0; i < 20; i++) {
            double load = 0.002 * i * end.load();
            soft.add(new Point(load / stiffness + slack * Math.sqrt(i / 20.0), load));
        }
        points.stream()
                .filter(point -> point.load() >= 0.04 * end.load())
                .forEach(point -> soft.add(new Point(point.deflection() + slack, point.load())));
        points = soft;
        return this;
    }

    /** At a share of the peak load: a hold in which the load relaxes, then unloading and reloading. */
    NoisyCurve looped(double share) {
        int at = (int) points.stream()
                .takeWhile(point -> point.load() < share * end.load())
                .count();
        Point top = points.get(at);
        List<Point> loop = new ArrayList<>();
        IntStream.range(0, 50).forEach(i -> loop.add(new Point(top.deflection(), top.load() * (1 - 0.001 * i))));
        for (int i = -40; i < 40; i++) {
            double down = 1 - Math.abs(i) / 40.0;
            loop.add(new Point(top.deflection() * (1 - 0.7 * down), 0.95 * top.load() * (1 - down)));
        }
        points = Stream.of(points.subList(0, at), loop, points.subList(at, points.size()))
                .flatMap(List::stream)
                .toList();
        return this;
    }

    /** The load drops by a share at a deflection, and recovers over as much again. */
    NoisyCurve dropped(double deflection, double share) {
        points = points.stream()
                .map(point -> {
                    double past = point.deflection() / deflection - 1;
                    return new Point(
                            point.deflection(), point.load() * (past > 0 && past < 1 ? 1 - share * (1 - past) : 1));
                })
                .toList();
        return this;
    }

    /** After the peak the load falls to 65%, and stays there. */
    NoisyCurve failed() {
        Point peak = points.get(points.size() - 1);
        points = Stream.concat(
                        points.stream(),
                        IntStream.rangeClosed(1, points.size() / 4)
                                .mapToObj(i -> new Point(
                                        peak.deflection() * (1 + 2.0 * i / points.size()), 0.65 * peak.load())))
                .toList();
        return this;
    }

    NoisyCurve unloaded() {
        Point peak = points.get(points.size() - 1);
        points = Stream.concat(
                        points.stream(),
                        IntStream.rangeClosed(1, 50)
                                .mapToObj(i ->
                                        new Point(peak.deflection() * (1 - 0.008 * i), peak.load() * (1 - 0.02 * i))))
                .toList();
        return this;
    }

    /** White noise, as a share of the peak in load, and a tenth of that share in deflection. */
    NoisyCurve noisy(double share, long seed) {
        Random random = new Random(seed);
        points = points.stream()
                .map(point -> new Point(
                        point.deflection() + 0.1 * share * end.deflection() * random.nextGaussian(),
                        point.load() + share * end.load() * random.nextGaussian()))
                .toList();
        return this;
    }

    /** The record as it stood when a load was first reached. */
    NoisyCurve until(double load) {
        points = points.stream().takeWhile(point -> point.load() <= load).toList();
        return this;
    }

    Envelope envelope() {
        return Envelope.of(points).orElseThrow();
    }
}
