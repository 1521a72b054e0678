package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.section.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The curve that a test would have drawn had it been loaded once, without noise: the readings at which the beam is
 * deflected or loaded further than ever before. Holds and unloading loops are left out; drops at cracks are kept.
 * Immutable.
 */
public final class Envelope {
    /** How a record ends. */
    public enum Ending {
        /** The load fell while the beam went on deflecting. */
        FAILED,
        UNLOADED,
        UNDER_LOAD
    }

    /** A beam that carries less than this share of its peak has failed, or is being unloaded. */
    static final double FALLEN = 0.85;

    /** With fewer readings than this, each may be a corner of the curve, and none is taken for a spike. */
    private static final int MIN_READINGS_TO_FILTER = 150;

    private final List<Point> points = new ArrayList<>();
    private final Point peak;
    private final double loadNoise;
    private final double deflectionNoise;
    private Ending ending = Ending.UNDER_LOAD;

    private Envelope(double[] loads, double[] deflections, Point peak) {
        this.peak = peak;
        int[] whole = IntStream.range(0, loads.length)
                .filter(i -> Double.isFinite(loads[i] + deflections[i]))
                .toArray();
        double[] load = Arrays.stream(whole).mapToDouble(i -> loads[i]).toArray();
        double[] deflection =
                Arrays.stream(whole).mapToDouble(i -> deflections[i]).toArray();
        loadNoise = noise(load);
        deflectionNoise = noise(deflection);
        follow(averaged(
                despiked(load, 10 * loadNoise + 0.005 * peak.load()), despiked(deflection, Double.POSITIVE_INFINITY)));
    }

    /** From readings in order of time, of which any may be NaN. Empty if there is no load above zero. */
    public static Optional<Envelope> of(double[] loads, double[] deflections) {
        int top = -1;
        for (int i = 0; i < loads.length; i++) {
            top = Double.isFinite(loads[i]) && loads[i] > (top < 0 ? 0 : loads[top]) ? i : top;
        }
        if (top < 0) {
            return Optional.empty();
        }
        // A sample that is missing at the very peak is replaced by its neighbour.
        int near = Double.isNaN(deflections[top]) && top > 0 && loads[top - 1] > 0.98 * loads[top] ? top - 1 : top;
        return Optional.of(new Envelope(loads, deflections, new Point(deflections[near], loads[top])));
    }

    public static Optional<Envelope> of(List<Point> curve) {
        return of(
                curve.stream().mapToDouble(Point::load).toArray(),
                curve.stream().mapToDouble(Point::deflection).toArray());
    }

    /** In order of increasing deflection. Empty if no deflection was read. */
    public List<Point> points() {
        return Collections.unmodifiableList(points);
    }

    /** The reading with the highest load. Its deflection is NaN if none was read there. */
    public Point peak() {
        return peak;
    }

    public Ending ending() {
        return ending;
    }

    /** The standard deviation of the readings' noise, roughly. */
    double loadNoise() {
        return loadNoise;
    }

    double deflectionNoise() {
        return deflectionNoise;
    }

    /** Load against deflection, if there are two points or more. */
    Optional<Polyline> line() {
        return points.size() < 2 ? Optional.empty() : Optional.of(Polyline.of(points, Point::deflection, Point::load));
    }

    /** The furthest deflection at which the beam carried a share of its highest load; NaN without a deflection. */
    double reach(double share) {
        double level = share * points.stream().mapToDouble(Point::load).max().orElse(0);
        for (int i = points.size() - 1; i >= 0; i--) {
            Point at = points.get(i);
            if (at.load() >= level) {
                Point next = points.get(Math.min(i + 1, points.size() - 1));
                double part = next.load() < level ? (at.load() - level) / (at.load() - next.load()) : 0;
                return at.deflection() + part * (next.deflection() - at.deflection());
            }
        }
        return Double.NaN;
    }

    /** The area under the envelope, up to a deflection. */
    double energy(double upTo) {
        double area = points.size() < 2 || Double.isNaN(upTo) ? Double.NaN : 0;
        for (int i = 1; i < points.size() && points.get(i - 1).deflection() < upTo; i++) {
            Point from = points.get(i - 1);
            Point to = points.get(i);
            double width = Math.min(upTo, to.deflection()) - from.deflection();
            if (width > 0) {
                area += width * (from.load() + slope(from, to) * width / 2);
            }
        }
        return area;
    }

    static double slope(Point from, Point to) {
        return (to.load() - from.load()) / (to.deflection() - from.deflection());
    }

    private void follow(List<Point> path) {
        double furthest = Double.NEGATIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (Point point : path) {
            boolean fallen = point.load() < FALLEN * highest;
            boolean staysDown = point.deflection() >= 0.997 * furthest;
            if (point.load() > highest) {
                ending = Ending.UNDER_LOAD;
            } else if (ending != Ending.FAILED) {
                boolean wasLoaded = ending == Ending.UNDER_LOAD;
                ending = !fallen ? Ending.UNDER_LOAD : staysDown && wasLoaded ? Ending.FAILED : Ending.UNLOADED;
            }
            // Before there is any load, the sensors are only being set up.
            if (highest < 0.01 * peak.load() && point.load() < 0.01 * peak.load() && point.deflection() < furthest) {
                points.clear();
                furthest = Double.NEGATIVE_INFINITY;
            }
            if (point.deflection() > furthest || point.load() > highest) {
                furthest = Math.max(furthest, point.deflection());
                highest = Math.max(highest, point.load());
                points.add(new Point(furthest, point.load()));
            }
        }
    }

    /** Consecutive readings that differ by no more than noise become their mean. */
    private List<Point> averaged(double[] load, double[] deflection) {
        double loadStep = 3 * loadNoise + 1e-3 * peak.load();
        double deflectionStep =
                3 * deflectionNoise + (Double.isNaN(peak.deflection()) ? 0 : 5e-4 * Math.abs(peak.deflection()));
        List<Point> means = new ArrayList<>();
        for (int i = 0; i < load.length; ) {
            double meanLoad = load[i];
            double meanDeflection = deflection[i];
            int count = 1;
            for (i++;
                    i < load.length
                            && Math.abs(load[i] - meanLoad) <= loadStep
                            && Math.abs(deflection[i] - meanDeflection) <= deflectionStep;
                    i++) {
                count++;
                meanLoad += (load[i] - meanLoad) / count;
                meanDeflection += (deflection[i] - meanDeflection) / count;
            }
            means.add(new Point(meanDeflection, meanLoad));
        }
        return means;
    }

    /**
     * The running median of five, except just before a large drop in load, where it would lower the load at a crack.
     */
    private static double[] despiked(double[] values, double drop) {
        double[] medians = values.clone();
        double[] window = new double[5];
        for (int i = 2; values.length >= MIN_READINGS_TO_FILTER && i < values.length - 2; i++) {
            System.arraycopy(values, i - 2, window, 0, 5);
            Arrays.sort(window);
            medians[i] = Math.min(values[i - 1], values[i]) - Math.max(values[i + 1], values[i + 2]) > drop
                    ? values[i]
                    : window[2];
        }
        return medians;
    }

    /**
     * Estimates the noise from how far readings lie outside the range of their two neighbours. For white noise, the
     * upper quartile of that distance is about one standard deviation. Large reversals are load cycles, and are left
     * out.
     */
    private static double noise(double[] values) {
        if (values.length < 3) {
            return 0;
        }
        double[] outside = new double[values.length - 2];
        for (int i = 0; i < outside.length; i++) {
            double above = values[i + 1] - Math.max(values[i], values[i + 2]);
            double below = Math.min(values[i], values[i + 2]) - values[i + 1];
            outside[i] = Math.max(0, Math.max(above, below));
        }
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double most = 0.15 * (range.getMax() - range.getMin());
        double[] small =
                Arrays.stream(outside).filter(each -> each <= most).sorted().toArray();
        return small.length == 0 ? 0 : small[small.length * 3 / 4];
    }
}
