package io.beamwatch.analysis.sensor;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds an LVDT that reaches the end of its stroke in each cycle: its peaks are clipped, while the load's are not. The
 * readings of several cycles are sorted and compared by quantile, so a lag between the two does not matter.
 */
final class EndOfStrokeDetector {
    private static final int LEAST_READINGS = 256;
    private static final int MOST_READINGS = 4096;
    private static final double LEAST_PERIODS = 4;

    /** The peak is the readings between these quantiles. For a sine, they cover 15% of the range. */
    private static final double PEAK_FROM_QUANTILE = 0.75;

    private static final double PEAK_TO_QUANTILE = 0.98;

    /**
     * A peak is clipped below this ratio to the load's, twice in a row. With synchronous readings, a lag can give 0.5.
     */
    private static final double CLIPPED_PEAK_RATIO = 0.42;

    /** After an unclipped or inconclusive peak, some readings are skipped. */
    private static final double UNCLIPPED_PEAK_RATIO = 0.7;

    private static final int SKIPPED_READINGS = 3 * LEAST_READINGS;

    /** Sorting is slow, so each further unclipped peak skips a few more readings, up to some hundred cycles. */
    private static final int SKIPPED_READINGS_STEP = 8;

    private static final int MAX_SKIPPED_READINGS = 16 * LEAST_READINGS;

    /**
     * If readings are synchronous with the cycle, two can be equal by symmetry, so the peak must include a third phase.
     */
    private static final double MIN_PEAK_PHASES = 2.3;

    private final SensorState sensors;
    private final int channel;
    private final double period;
    private final Consumer<SensorFault> found;
    private final double[] lvdt = new double[MOST_READINGS];
    private final double[] load = new double[MOST_READINGS];
    private int count;
    private int toSkip = SKIPPED_READINGS;
    private double since;
    private boolean wasClipped;

    EndOfStrokeDetector(SensorState sensors, int channel, double period, Consumer<SensorFault> found) {
        this.sensors = sensors;
        this.channel = channel;
        this.period = period;
        this.found = found;
    }

    /** Takes the present frame, which the LVDT's own instrument sent. */
    void accept() {
        if (count < 0 || !sensors.healthy[channel] || Double.isNaN(sensors.now[channel] + sensors.now[sensors.load])) {
            count += count < 0 ? 1 : 0;
            return;
        }
        since = count == 0 ? sensors.time : since;
        lvdt[count] = sensors.now[channel];
        load[count++] = sensors.now[sensors.load];
        double periods = (sensors.time - since) / period;
        if (count == MOST_READINGS || (count >= LEAST_READINGS && periods >= LEAST_PERIODS)) {
            double share = peakRatio(count / periods);
            if (share < CLIPPED_PEAK_RATIO && wasClipped) {
                found.accept(new SensorFault(
                        channel, SensorFault.Kind.END_OF_STROKE, sensors.time, at(lvdt, PEAK_TO_QUANTILE)));
            }
            wasClipped = share < CLIPPED_PEAK_RATIO;
            count = share <= UNCLIPPED_PEAK_RATIO ? 0 : -toSkip;
            toSkip = count == 0 ? SKIPPED_READINGS : Math.min(MAX_SKIPPED_READINGS, toSkip + SKIPPED_READINGS_STEP);
        }
    }

    /** The height of the LVDT's peak divided by the load's, each as a share of its range; NaN if it is inconclusive. */
    private double peakRatio(double perCycle) {
        int rises = 0;
        double mean = Arrays.stream(load, 0, count).average().orElseThrow();
        for (int i = 1; i < count; i++) {
            rises += load[i - 1] < mean && load[i] >= mean ? 1 : 0;
        }
        Arrays.sort(lvdt, 0, count);
        Arrays.sort(load, 0, count);
        double swing = at(lvdt, PEAK_TO_QUANTILE) - at(lvdt, 1 - PEAK_TO_QUANTILE);
        double range = at(load, PEAK_TO_QUANTILE) - at(load, 1 - PEAK_TO_QUANTILE);
        boolean synchronous = widestGap(load) > (at(load, PEAK_TO_QUANTILE) - at(load, PEAK_FROM_QUANTILE)) / 3;
        double from = synchronous
                ? Math.max(0, Math.min(PEAK_FROM_QUANTILE, 1 - MIN_PEAK_PHASES / perCycle))
                : PEAK_FROM_QUANTILE;
        double loadTop = at(load, PEAK_TO_QUANTILE) - at(load, from);
        boolean cycling = rises >= 3
                && range > 0.1 * sensors.rangeSoFar(sensors.load)
                && swing > 0.1 * sensors.rangeSoFar(channel)
                && loadTop > 0.05 * range
                && sensors.direction(channel) * sensors.direction(sensors.load) > 0;
        double top = Math.max(at(lvdt, PEAK_TO_QUANTILE) - at(lvdt, from), smallestStep());
        return cycling ? top / swing / (loadTop / range) : Double.NaN;
    }

    private double widestGap(double[] sorted) {
        double widest = 0;
        for (int i = (int) (PEAK_FROM_QUANTILE * count); i < (int) (PEAK_TO_QUANTILE * count); i++) {
            widest = Math.max(widest, sorted[i + 1] - sorted[i]);
        }
        return widest;
    }

    /** One count of a coarse converter. A peak that is smaller than this always looks flat. */
    private double smallestStep() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < count; i++) {
            smallest = lvdt[i] > lvdt[i - 1] ? Math.min(smallest, lvdt[i] - lvdt[i - 1]) : smallest;
        }
        return smallest;
    }

    private double at(double[] sorted, double rank) {
        return sorted[(int) (rank * count)];
    }
}
