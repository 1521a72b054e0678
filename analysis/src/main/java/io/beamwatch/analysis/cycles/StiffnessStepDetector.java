package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.signal.RingBuffer;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Notices a sudden step in the stiffness of successive cycles, as when a strand breaks.
 *
 * <p>The last few cycles are compared with those before them. A step must stand clear of the scatter, show in most of
 * those cycles, and depart from the earlier trend as well as from the earlier level, which softening does not. It must
 * be sudden and go where the stiffness has not been of late, which the beat of aliased hum does not, and be more than a
 * count of a coarse converter. A step that comes with other loads or another frequency, or that only one of two LVDTs
 * shows, is put down to that.
 */
final class StiffnessStepDetector {
    /** The shortest finds a clear step soonest; the longest finds one in heavy noise. */
    private static final int[] WINDOWS = {3, 4, 8, 16};

    /** A window is compared with this many times its length of earlier cycles. */
    private static final int REFERENCE = 8;

    private static final int LEAST_REFERENCE = 12;
    private static final int KEPT = 16 * (1 + REFERENCE);

    /** For this many cycles after a rest, a rise is the concrete's recovery. */
    private static final int RECOVERY = 40;

    /** New cracks open in the first cycles of any beam, so only a large step counts there, against few cycles. */
    private static final int BEDDING_IN = 40;

    private static final double LEAST_EARLY_STEP = 0.15;

    private static final int LEAST_EARLY_REFERENCE = 5;

    /** Rounding to whole counts can move the stiffness by this share of one count over the range: twice as far
     * if neither noise nor the readings' places in the cycle scatter it by this share of a count. */
    private static final double OF_RESOLUTION = 0.6;

    private static final double DITHERED = 0.12;

    private static final double LEAST_STEP = 0.025;

    /** Normal scatter goes this many standard deviations from the level once in 10¹⁰ cycles. */
    private static final double FROM_LEVEL = 6.5;

    private static final double FROM_TREND = 3.5;
    private static final double SUDDEN_DEVIATIONS = 10;
    private static final int SCATTER_MEMORY = 256;

    /** The mean difference between two normal values, in standard deviations. */
    private static final double DIFFERENCE_PER_DEVIATION = 1.128;

    /** Loads are other loads once their range or their middle has moved by this share of the range. */
    private static final double OTHER_LOAD = 0.08;

    private static final double OTHER_PERIOD = 0.25;

    /** The stiffness before and after a step that came at about this cycle. */
    record Step(double before, double after, long cycle) {}

    private final RingBuffer numbers = new RingBuffer(KEPT);
    private final RingBuffer shares = new RingBuffer(KEPT);
    private final RingBuffer resolutions = new RingBuffer(KEPT);
    private final RingBuffer logs = new RingBuffer(KEPT);
    private final RingBuffer ranges = new RingBuffer(KEPT);
    private final RingBuffer middles = new RingBuffer(KEPT);
    private final RingBuffer periods = new RingBuffer(KEPT);
    private double usualDifference;
    private long seen;
    private long restedAt = -KEPT;

    /** Called after a pause. Concrete recovers while it rests, so it may be stiffer afterwards. */
    void rested() {
        restedAt = seen;
    }

    /** Forgets the cycles so far, with which the next cannot be compared. */
    void restart() {
        logs.keep(0);
    }

    /**
     * Takes a whole, undisturbed cycle, and gives the step that it makes certain.
     *
     * @param share the swing of the deflection over that of the LVDT which swings most
     */
    Optional<Step> accept(Cycle cycle, LoopMeasures.Extremes controlled, double share) {
        double log = Math.log(cycle.stiffness());
        if (logs.size() > 0) {
            double most = seen < LEAST_REFERENCE ? 1 : 5 * usualDifference + 1e-3;
            usualDifference +=
                    (Math.min(most, Math.abs(log - logs.get(0))) - usualDifference) / Math.min(seen, SCATTER_MEMORY);
        }
        seen++;
        logs.add(log);
        numbers.add((double) cycle.number());
        ranges.add(controlled.range());
        middles.add((controlled.max() + controlled.min()) / 2);
        periods.add(cycle.duration());
        shares.add(Math.log(share));
        resolutions.add(
                LoopMeasures.resolution(cycle.loop().load(), cycle.load().range())
                        + LoopMeasures.resolution(
                                cycle.loop().deflection(), cycle.deflection().range()));
        boolean early = seen <= BEDDING_IN;
        for (int window : WINDOWS) {
            int end = Math.min(logs.size(), window + REFERENCE * Math.max(window, 4));
            int least = early ? LEAST_EARLY_REFERENCE : LEAST_REFERENCE;
            if (end - window >= Math.max(least, 2 * window - 1)
                    && isStep(window, end, early ? LEAST_EARLY_STEP : LEAST_STEP)) {
                Step step = new Step(Math.exp(logs.median(window, end)), Math.exp(logs.median(0, window)), (long)
                        numbers.get(window - 1));
                boolean recovery = step.after > step.before && (early || seen - restedAt <= RECOVERY);
                boolean oneLvdt = change(shares, window, end) > Math.abs(Math.log(step.after / step.before)) / 2;
                boolean otherLoading = isOtherLoading(window, end) && !loadFellWithStiffness(step, window, end);
                logs.keep(WINDOWS[0] - 1);
                return recovery || oneLvdt || otherLoading ? Optional.empty() : Optional.of(step);
            }
        }
        return Optional.empty();
    }

    private boolean isStep(int window, int end, double leastStep) {
        double now = logs.mean(0, window);
        if (Math.abs(now - logs.mean(window, end)) < leastStep / 2) {
            return false;
        }
        int count = end - window;
        double level = logs.median(window, end);
        double sign = Math.signum(now - level);
        double scatter = scatter(window, end);
        double resolution = resolutions.median(0, end);
        double least = Math.max(leastStep, (scatter > DITHERED * resolution ? 1 : 2) * OF_RESOLUTION * resolution);
        // A median of n values has π/2 times the variance of their mean.
        double threshold = Math.max(least, FROM_LEVEL * scatter * Math.sqrt(1.0 / window + Math.PI / 2 / count));
        long beyond = IntStream.range(0, window)
                .filter(age -> sign * (logs.get(age) - level) > threshold / 2)
                .count();

        double newer = logs.median(window, window + count / 2);
        double older = logs.median(window + count / 2, end);
        double reach = 0.5 + (double) window / count;
        double trend = newer + reach * (newer - older);
        double trendScatter =
                scatter * Math.sqrt(1.0 / window + Math.PI / count * ((1 + reach) * (1 + reach) + reach * reach));
        return sign * (now - level) > threshold
                && beyond >= 0.75 * window
                && sign * (now - trend) > Math.max(0.8 * least, FROM_TREND * trendScatter)
                && isSudden(window, end, sign * (now - level), scatter)
                && sign * now - furthest(sign, window, end) > least / 2;
    }

    /** Whether most of a change came between two neighbouring groups of cycles, as small as the scatter allows. */
    private boolean isSudden(int window, int end, double change, double scatter) {
        double needed = Math.ceil(Math.pow(SUDDEN_DEVIATIONS * scatter / change, 2));
        int group = (int) Math.max(2, Math.min(window, needed));
        for (int age = group; age <= window + 1 && age + 1 + group <= end; age++) {
            // The cycle in which it came lies between the groups.
            if (Math.abs(logs.mean(age - group, age) - logs.mean(age + 1, age + 1 + group)) > 0.6 * change) {
                return true;
            }
        }
        return false;
    }

    /** The furthest that the mean of a window has gone in one direction, before the cycle in which the step came. */
    private double furthest(double sign, int window, int end) {
        double furthest = Double.NEGATIVE_INFINITY;
        for (int age = window + 1; age + window <= end; age++) {
            furthest = Math.max(furthest, sign * logs.mean(age, age + window));
        }
        return furthest;
    }

    /** The standard deviation of one cycle: the usual one, unless the reference cycles were clearly rougher. */
    private double scatter(int from, int to) {
        double sum = 0;
        for (int age = from + 1; age < to; age++) {
            sum += Math.abs(logs.get(age) - logs.get(age - 1));
        }
        return Math.max(usualDifference, 0.7 * sum / (to - from - 1)) / DIFFERENCE_PER_DEVIATION;
    }

    private boolean isOtherLoading(int window, int end) {
        double range = ranges.median(window, end);
        return change(ranges, window, end) > OTHER_LOAD * range
                || change(middles, window, end) > OTHER_LOAD * range
                || change(periods, window, end) > OTHER_PERIOD * periods.median(window, end);
    }

    /** An actuator at the limit of its flow or stroke loses load as the beam loses stiffness. */
    private boolean loadFellWithStiffness(Step step, int window, int end) {
        double lostRange = 1 - ranges.median(0, window) / ranges.median(window, end);
        return lostRange > LEAST_STEP && 1 - step.after / step.before > lostRange / 2;
    }

    private static double change(RingBuffer series, int window, int end) {
        return Math.abs(series.median(0, window) - series.median(window, end));
    }
}
