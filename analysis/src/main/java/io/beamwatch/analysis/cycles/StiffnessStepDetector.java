package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.signal.RingBuffer;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Notices a sudden step in the stiffness of successive cycles, as when a strand breaks.
 *
 * <p>The last few cycles are compared with those before them. A step must exceed the scatter, and show in most of
 * those cycles. It must differ from the earlier trend as well as from the earlier level, which excludes gradual
 * softening. It must be sudden and reach a stiffness that has not occurred recently, which excludes aliased mains hum.
 * It must be larger than one count of a coarse converter. A step is ignored if the loads or the frequency changed with
 * it, or if only one of two LVDTs shows it.
 */
final class StiffnessStepDetector {
    /** The shortest window finds a clear step soonest. The longest finds one in heavy noise. */
    private static final int[] WINDOW_CYCLES = {3, 4, 8, 16};

    /** A window is compared with this many times its length of earlier cycles. */
    private static final int REFERENCE_WINDOWS = 8;

    private static final int MIN_REFERENCE_CYCLES = 12;
    private static final int KEPT_CYCLES = 16 * (1 + REFERENCE_WINDOWS);

    /** For this many cycles after a rest, a rise is the concrete's recovery. */
    private static final int RECOVERY_CYCLES = 40;

    /**
     * New cracks open in the first cycles of any beam, so only a large step counts there. A short reference is enough.
     */
    private static final int EARLY_CYCLES = 40;

    private static final double MIN_EARLY_STEP_SHARE = 0.15;

    private static final int MIN_EARLY_REFERENCE_CYCLES = 5;

    /**
     * Rounding changes the stiffness by up to this many converter counts, divided by the range. The error is twice as
     * large if the scatter from cycle to cycle is below the second number of counts.
     */
    private static final double ROUNDING_ERROR_COUNTS = 0.6;

    private static final double MIN_DITHER_COUNTS = 0.12;

    private static final double MIN_STEP_SHARE = 0.025;

    /** Normal scatter goes this many standard deviations from the level once in 10¹⁰ cycles. */
    private static final double LEVEL_DEVIATIONS = 6.5;

    private static final double TREND_DEVIATIONS = 3.5;
    private static final double SUDDEN_DEVIATIONS = 10;
    private static final int SCATTER_CYCLES = 256;

    /** The mean difference between two normal values, in standard deviations. */
    private static final double DIFFERENCE_PER_DEVIATION = 1.128;

    /** The loading has changed if its range or its mean has moved by this share of the range, or its period by this. */
    private static final double LOAD_CHANGE_SHARE = 0.08;

    private static final double PERIOD_CHANGE_SHARE = 0.25;

    /** The stiffness before and after a step that came at about this cycle. */
    record Step(double before, double after, long cycle) {}

    private final RingBuffer numbers = new RingBuffer(KEPT_CYCLES);
    private final RingBuffer shares = new RingBuffer(KEPT_CYCLES);
    private final RingBuffer resolutions = new RingBuffer(KEPT_CYCLES);
    private final RingBuffer logStiffness = new RingBuffer(KEPT_CYCLES);
    private final RingBuffer ranges = new RingBuffer(KEPT_CYCLES);
    private final RingBuffer middles = new RingBuffer(KEPT_CYCLES);
    private final RingBuffer periods = new RingBuffer(KEPT_CYCLES);
    private double usualDifference;
    private long seen;
    private long restedAt = -KEPT_CYCLES;

    /** Called after a pause. Concrete recovers while it rests, so it may be stiffer afterwards. */
    void rested() {
        restedAt = seen;
    }

    /** Discards the earlier cycles, because the next ones cannot be compared with them. */
    void restart() {
        logStiffness.keep(0);
    }

    /**
     * Takes a whole, undisturbed cycle, and returns the step that it confirms, if any.
     *
     * @param share the deflection's range divided by the largest range of one LVDT
     */
    Optional<Step> accept(Cycle cycle, LoopMeasures.Extremes controlled, double share) {
        double log = Math.log(cycle.stiffness());
        if (logStiffness.size() > 0) {
            double most = seen < MIN_REFERENCE_CYCLES ? 1 : 5 * usualDifference + 1e-3;
            usualDifference += (Math.min(most, Math.abs(log - logStiffness.get(0))) - usualDifference)
                    / Math.min(seen, SCATTER_CYCLES);
        }
        seen++;
        logStiffness.add(log);
        numbers.add((double) cycle.number());
        ranges.add(controlled.range());
        middles.add((controlled.max() + controlled.min()) / 2);
        periods.add(cycle.duration());
        shares.add(Math.log(share));
        resolutions.add(
                LoopMeasures.resolution(cycle.loop().load(), cycle.load().range())
                        + LoopMeasures.resolution(
                                cycle.loop().deflection(), cycle.deflection().range()));
        boolean early = seen <= EARLY_CYCLES;
        for (int window : WINDOW_CYCLES) {
            int end = Math.min(logStiffness.size(), window + REFERENCE_WINDOWS * Math.max(window, 4));
            int least = early ? MIN_EARLY_REFERENCE_CYCLES : MIN_REFERENCE_CYCLES;
            if (end - window >= Math.max(least, 2 * window - 1)
                    && isStep(window, end, early ? MIN_EARLY_STEP_SHARE : MIN_STEP_SHARE)) {
                double before = Math.exp(logStiffness.median(window, end));
                Step step = new Step(before, Math.exp(logStiffness.median(0, window)), (long) numbers.get(window - 1));
                boolean recovery = step.after > step.before && (early || seen - restedAt <= RECOVERY_CYCLES);
                boolean oneLvdt = change(shares, window, end) > Math.abs(Math.log(step.after / step.before)) / 2;
                boolean otherLoading = isOtherLoading(window, end) && !loadFellWithStiffness(step, window, end);
                logStiffness.keep(WINDOW_CYCLES[0] - 1);
                return recovery || oneLvdt || otherLoading ? Optional.empty() : Optional.of(step);
            }
        }
        return Optional.empty();
    }

    private boolean isStep(int window, int end, double leastStep) {
        double now = logStiffness.mean(0, window);
        if (Math.abs(now - logStiffness.mean(window, end)) < leastStep / 2) {
            return false;
        }
        int count = end - window;
        double level = logStiffness.median(window, end);
        double sign = Math.signum(now - level);
        double scatter = scatter(window, end);
        double resolution = resolutions.median(0, end);
        double least = Math.max(
                leastStep, (scatter > MIN_DITHER_COUNTS * resolution ? 1 : 2) * ROUNDING_ERROR_COUNTS * resolution);
        // A median of n values has π/2 times the variance of their mean.
        double threshold = Math.max(least, LEVEL_DEVIATIONS * scatter * Math.sqrt(1.0 / window + Math.PI / 2 / count));
        long beyond = IntStream.range(0, window)
                .filter(age -> sign * (logStiffness.get(age) - level) > threshold / 2)
                .count();

        double newer = logStiffness.median(window, window + count / 2);
        double older = logStiffness.median(window + count / 2, end);
        double reach = 0.5 + (double) window / count;
        double trend = newer + reach * (newer - older);
        double trendScatter =
                scatter * Math.sqrt(1.0 / window + Math.PI / count * ((1 + reach) * (1 + reach) + reach * reach));
        return sign * (now - level) > threshold
                && beyond >= 0.75 * window
                && sign * (now - trend) > Math.max(0.8 * least, TREND_DEVIATIONS * trendScatter)
                && isSudden(window, end, sign * (now - level), scatter)
                && sign * now - furthest(sign, window, end) > least / 2;
    }

    /** Whether most of a change came between two neighbouring groups of cycles, as small as the scatter allows. */
    private boolean isSudden(int window, int end, double change, double scatter) {
        double needed = Math.ceil(Math.pow(SUDDEN_DEVIATIONS * scatter / change, 2));
        int group = (int) Math.max(2, Math.min(window, needed));
        for (int age = group; age <= window + 1 && age + 1 + group <= end; age++) {
            // The cycle of the step itself lies between the groups.
            if (Math.abs(logStiffness.mean(age - group, age) - logStiffness.mean(age + 1, age + 1 + group))
                    > 0.6 * change) {
                return true;
            }
        }
        return false;
    }

    /** The furthest that the mean of a window has gone in one direction, before the cycle in which the step came. */
    private double furthest(double sign, int window, int end) {
        double furthest = Double.NEGATIVE_INFINITY;
        for (int age = window + 1; age + window <= end; age++) {
            furthest = Math.max(furthest, sign * logStiffness.mean(age, age + window));
        }
        return furthest;
    }

    /** The standard deviation of one cycle: the usual one, unless the reference cycles scattered clearly more. */
    private double scatter(int from, int to) {
        double sum = 0;
        for (int age = from + 1; age < to; age++) {
            sum += Math.abs(logStiffness.get(age) - logStiffness.get(age - 1));
        }
        return Math.max(usualDifference, 0.7 * sum / (to - from - 1)) / DIFFERENCE_PER_DEVIATION;
    }

    private boolean isOtherLoading(int window, int end) {
        double range = ranges.median(window, end);
        return change(ranges, window, end) > LOAD_CHANGE_SHARE * range
                || change(middles, window, end) > LOAD_CHANGE_SHARE * range
                || change(periods, window, end) > PERIOD_CHANGE_SHARE * periods.median(window, end);
    }

    /** An actuator at the limit of its flow or stroke loses load as the beam loses stiffness. */
    private boolean loadFellWithStiffness(Step step, int window, int end) {
        double lostRange = 1 - ranges.median(0, window) / ranges.median(window, end);
        return lostRange > MIN_STEP_SHARE && 1 - step.after / step.before > lostRange / 2;
    }

    private static double change(RingBuffer series, int window, int end) {
        return Math.abs(series.median(0, window) - series.median(window, end));
    }
}
