package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.signal.RingBuffer;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Notices a sudden step in the stiffness of successive cycles, as when a strand breaks.
 *
 * <p>The last few cycles are compared with those before them. A step must stand clear of the scatter, show in most of
 * those cycles, and depart from the earlier trend as well as from the earlier level, which softening does not. A step
 * that comes with other loads or another frequency is put down to that.
 */
public final class StiffnessStepDetector {
    /** The shortest finds a clear step soonest; the longest finds one in heavy noise. */
    private static final int[] WINDOWS = {3, 4, 8, 16};

    /** A window is compared with this many times its length of earlier cycles. */
    private static final int REFERENCE = 8;

    private static final int LEAST_REFERENCE = 12;
    private static final int KEPT = 16 * (1 + REFERENCE);

    /** For this many cycles after a rest, a rise is the concrete's recovery. */
    private static final int RECOVERY = 40;

    /** New cracks open in the first cycles of any beam. */
    private static final int BEDDING_IN = 40;

    private static final double LEAST_STEP = 0.025;

    /** Normal scatter goes this many standard deviations from the level once in 10¹⁰ cycles. */
    private static final double FROM_LEVEL = 6.5;

    private static final double FROM_TREND = 3.5;
    private static final int SCATTER_MEMORY = 256;

    /** The mean difference between two normal values, in standard deviations. */
    private static final double DIFFERENCE_PER_DEVIATION = 1.128;

    /** Loads are other loads once their range or their middle has moved by this share of the range. */
    private static final double OTHER_LOAD = 0.08;

    private static final double OTHER_PERIOD = 0.25;

    /** The stiffness before and after a step that came about so many cycles ago. */
    public record Step(double before, double after, int cyclesAgo) {}

    private final RingBuffer logs = new RingBuffer(KEPT);
    private final RingBuffer ranges = new RingBuffer(KEPT);
    private final RingBuffer middles = new RingBuffer(KEPT);
    private final RingBuffer periods = new RingBuffer(KEPT);
    private double usualDifference;
    private long seen;
    private long restedAt = -KEPT;

    /** Called after a pause. Concrete recovers while it rests, so it may be stiffer afterwards. */
    public void rested() {
        restedAt = seen;
    }

    /** Takes a whole, undisturbed cycle, and gives the step that it makes certain. */
    public Optional<Step> accept(double stiffness, double minLoad, double maxLoad, double period) {
        double log = Math.log(stiffness);
        if (logs.size() > 0) {
            double most = seen < LEAST_REFERENCE ? 1 : 5 * usualDifference + 1e-3;
            usualDifference +=
                    (Math.min(most, Math.abs(log - logs.get(0))) - usualDifference) / Math.min(seen, SCATTER_MEMORY);
        }
        seen++;
        logs.add(log);
        ranges.add(maxLoad - minLoad);
        middles.add((maxLoad + minLoad) / 2);
        periods.add(period);
        for (int window : WINDOWS) {
            int end = Math.min(logs.size(), window + REFERENCE * Math.max(window, 4));
            if (seen > BEDDING_IN && end - window >= LEAST_REFERENCE && isStep(window, end)) {
                Step step = new Step(Math.exp(logs.median(window, end)), Math.exp(logs.median(0, window)), window);
                boolean recovery = step.after > step.before && seen - restedAt <= RECOVERY;
                boolean explained = recovery || (isOtherLoading(window, end) && !loadFellWithStiffness(step, end));
                Stream.of(logs, ranges, middles, periods).forEach(each -> each.keep(WINDOWS[0] - 1));
                return explained ? Optional.empty() : Optional.of(step);
            }
        }
        return Optional.empty();
    }

    private boolean isStep(int window, int end) {
        double now = logs.mean(0, window);
        if (Math.abs(now - logs.mean(window, end)) < LEAST_STEP / 2) {
            return false;
        }
        int count = end - window;
        double level = logs.median(window, end);
        double sign = Math.signum(now - level);
        double scatter = scatter(window, end);
        // A median of n values has π/2 times the variance of their mean.
        double threshold = Math.max(LEAST_STEP, FROM_LEVEL * scatter * Math.sqrt(1.0 / window + Math.PI / 2 / count));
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
                && sign * (now - trend) > Math.max(0.8 * LEAST_STEP, FROM_TREND * trendScatter);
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
    private boolean loadFellWithStiffness(Step step, int end) {
        double lostRange = 1 - ranges.median(0, step.cyclesAgo) / ranges.median(step.cyclesAgo, end);
        return lostRange > LEAST_STEP && 1 - step.after / step.before > lostRange / 2;
    }

    private static double change(RingBuffer series, int window, int end) {
        return Math.abs(series.median(0, window) - series.median(window, end));
    }
}
