package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.cycles.CycleTrend.Point;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Notices that the trend has entered its last, accelerating stage, and forecasts the end by the inverse-rate method
 * (Fukuzono 1985, Voight 1989): the inverse of the rate falls along a line, which meets zero at failure.
 *
 * <p>The latest cycles are cut into five equal parts, at several lengths. The deflection must grow faster from each
 * part to the next, which a single step does not do, and the stiffness must fall, which a drifting LVDT does not do.
 */
final class FinalStageDetector {
    private static final int PARTS = 5;

    /** A part is at most this share of the test so far, and at least this share and this many cycles. */
    private static final double MAX_PART_SHARE = 0.1;

    private static final double MIN_PART_SHARE = 1.0 / 4000;
    private static final int MIN_PART_CYCLES = 5;

    /** Each rate must be at least this multiple of the one before, and the last this multiple of the first. */
    private static final double MIN_RATE_RATIO = 1.1;

    private static final double MIN_TOTAL_RATE_RATIO = 1.6;

    /** A rate that grows by more than this factor from one part to the next is a step, except in the last part. */
    private static final double STEP_RATE_RATIO = 4;

    /**
     * The deflection must grow by this share of its range before the last part, and the stiffness fall by this share.
     */
    private static final double MIN_GROWTH_SHARE = 0.05;

    private static final double MIN_STIFFNESS_LOSS = 0.01;

    /** The trend is checked again after this share of the test, or this many steady cycles. */
    private static final double CHECK_INTERVAL_SHARE = 0.002;

    private static final int CHECK_INTERVAL_CYCLES = 1000;

    private long from;
    private long lastChecked;
    private int cyclesSinceCheck;
    private long confirmed;
    private Optional<FatigueStatus.Forecast> forecast = Optional.empty();

    /** Leaves out the cycles before this one, which had another loading. */
    void restart(long cycle) {
        from = cycle;
    }

    /** Called when the trend has gained the cycle with this number. True if the last stage has just been found. */
    boolean accept(long cycle, CycleTrend trend) {
        if (++cyclesSinceCheck < CHECK_INTERVAL_CYCLES
                && Math.abs(cycle - lastChecked) < Math.max(MIN_PART_CYCLES, CHECK_INTERVAL_SHARE * cycle)) {
            return false;
        }
        lastChecked = cycle;
        cyclesSinceCheck = 0;
        List<Point> points = trend.points();
        double end = Double.NaN;
        for (double width = MAX_PART_SHARE * (cycle - from);
                width >= Math.max(MIN_PART_CYCLES, MIN_PART_SHARE * cycle);
                width /= 1.5) {
            double found = end(points, cycle, width);
            end = Double.isNaN(found) ? end : found;
        }
        if (Double.isNaN(end)) {
            // The forecast is dropped once the beam has lasted twice as long as it predicted.
            forecast = forecast.filter(last -> cycle - last.cycle() < Math.max(last.cycle() - confirmed, cycle / 50));
            return false;
        }
        boolean first = forecast.isEmpty();
        long began = forecast.map(FatigueStatus.Forecast::since).orElse(cycle);
        forecast = Optional.of(new FatigueStatus.Forecast(began, Math.max(cycle, Math.round(end))));
        confirmed = cycle;
        return first;
    }

    /** The cycle at which the inverse rate meets zero; NaN unless the trend accelerates over parts of this width. */
    private static double end(List<Point> points, long cycle, double width) {
        Point last = points.get(points.size() - 1);
        double swing = last.maxDeflection() - last.minDeflection();
        double range = last.maxLoad() - last.minLoad();
        double[] cycles = new double[PARTS];
        double[] growth = new double[PARTS];
        double[] stiffness = new double[PARTS];
        int to = points.size();
        for (int part = PARTS - 1; part >= 0; part--) {
            int start = to;
            while (start > 0 && points.get(start - 1).cycle() > cycle - (PARTS - part) * width) {
                start--;
            }
            List<Point> within = points.subList(start, to);
            cycles[part] = mean(within, Point::cycle);
            // In deflection control the load falls, in place of the deflection growing.
            growth[part] = mean(within, point -> point.maxDeflection() / swing - point.maxLoad() / range);
            stiffness[part] = mean(within, Point::stiffness);
            to = start;
        }
        double[] inverse = new double[PARTS - 1];
        boolean accelerates = growth[PARTS - 2] - growth[0] > MIN_GROWTH_SHARE
                && stiffness[PARTS - 1] < (1 - MIN_STIFFNESS_LOSS) * stiffness[0];
        for (int i = 0; i < inverse.length; i++) {
            inverse[i] = (cycles[i + 1] - cycles[i]) / (growth[i + 1] - growth[i]);
            double faster = i == 0 ? MIN_RATE_RATIO : inverse[i - 1] / inverse[i];
            accelerates &= inverse[i] > 0 && (i == 0 || stiffness[i + 1] < stiffness[i]) && faster >= MIN_RATE_RATIO;
            accelerates &= faster < STEP_RATE_RATIO || i == inverse.length - 1;
        }
        double early = inverse[0];
        double late = inverse[PARTS - 2];
        double earlyAt = (cycles[0] + cycles[1]) / 2;
        double lateAt = (cycles[PARTS - 2] + cycles[PARTS - 1]) / 2;
        return accelerates && early > MIN_TOTAL_RATE_RATIO * late
                ? lateAt + late * (lateAt - earlyAt) / (early - late)
                : Double.NaN;
    }

    private static double mean(List<Point> points, ToDoubleFunction<Point> value) {
        double sum = 0;
        for (Point point : points) {
            sum += value.applyAsDouble(point);
        }
        return sum / points.size();
    }

    Optional<FatigueStatus.Forecast> forecast() {
        return forecast;
    }
}
