package io.beamwatch.analysis.sensor;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds an LVDT that meets the end of its stroke in each cycle: its highest readings are all alike, while the load's
 * are not. The readings of some cycles are sorted and compared rank by rank, so that a lag between them does not matter.
 */
final class EndOfStrokeDetector {
    private static final int LEAST_READINGS = 256;
    private static final int MOST_READINGS = 4096;
    private static final double LEAST_PERIODS = 4;

    /** The top of the readings lies between these ranks. For a sine it is 15% of the range. */
    private static final double TOP_FROM = 0.75;

    private static final double TOP_TO = 0.98;

    /** It is cut off below this share of the load's top, twice in a row. A lag can make it half, with readings in step. */
    private static final double FLAT = 0.42;

    /** After a top that is plainly whole, or says nothing, this many readings are passed over. */
    private static final double WHOLE = 0.7;

    private static final int PASSED_OVER = 3 * LEAST_READINGS;

    /** Sorting is slow, so each such top in a row adds a few readings, up to some hundred cycles in all. */
    private static final int MORE_PASSED_OVER = 8;

    private static final int MOST_PASSED_OVER = 16 * LEAST_READINGS;

    /** Of readings that keep in step with the cycle, two may be alike by their places alone, so the top takes in a third. */
    private static final double LEAST_PLACES = 2.3;

    private final SensorState sensors;
    private final int channel;
    private final double period;
    private final Consumer<SensorFault> found;
    private final double[] own = new double[MOST_READINGS];
    private final double[] load = new double[MOST_READINGS];
    private int count;
    private int passedOver = PASSED_OVER;
    private double since;
    private boolean wasFlat;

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
        own[count] = sensors.now[channel];
        load[count++] = sensors.now[sensors.load];
        double periods = (sensors.time - since) / period;
        if (count == MOST_READINGS || (count >= LEAST_READINGS && periods >= LEAST_PERIODS)) {
            double share = topShare(count / periods);
            if (share < FLAT && wasFlat) {
                found.accept(new SensorFault(channel, SensorFault.Kind.END_OF_STROKE, sensors.time, at(own, TOP_TO)));
            }
            wasFlat = share < FLAT;
            count = share <= WHOLE ? 0 : -passedOver;
            passedOver = count == 0 ? PASSED_OVER : Math.min(MOST_PASSED_OVER, passedOver + MORE_PASSED_OVER);
        }
    }

    /** The depth of the LVDT's top over that of the load's, each as a share of its range; NaN if that says nothing. */
    private double topShare(double perCycle) {
        int rises = 0;
        double mean = Arrays.stream(load, 0, count).average().orElseThrow();
        for (int i = 1; i < count; i++) {
            rises += load[i - 1] < mean && load[i] >= mean ? 1 : 0;
        }
        Arrays.sort(own, 0, count);
        Arrays.sort(load, 0, count);
        double swing = at(own, TOP_TO) - at(own, 1 - TOP_TO);
        double range = at(load, TOP_TO) - at(load, 1 - TOP_TO);
        boolean inStep = widestGap(load) > (at(load, TOP_TO) - at(load, TOP_FROM)) / 3;
        double from = inStep ? Math.max(0, Math.min(TOP_FROM, 1 - LEAST_PLACES / perCycle)) : TOP_FROM;
        double loadTop = at(load, TOP_TO) - at(load, from);
        boolean cycling = rises >= 3
                && range > 0.1 * sensors.reach(sensors.load)
                && swing > 0.1 * sensors.reach(channel)
                && loadTop > 0.05 * range
                && sensors.direction(channel) * sensors.direction(sensors.load) > 0;
        double top = Math.max(at(own, TOP_TO) - at(own, from), smallestStep());
        return cycling ? top / swing / (loadTop / range) : Double.NaN;
    }

    private double widestGap(double[] sorted) {
        double widest = 0;
        for (int i = (int) (TOP_FROM * count); i < (int) (TOP_TO * count); i++) {
            widest = Math.max(widest, sorted[i + 1] - sorted[i]);
        }
        return widest;
    }

    /** One count of a coarse converter, within which any top is flat. */
    private double smallestStep() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < count; i++) {
            smallest = own[i] > own[i - 1] ? Math.min(smallest, own[i] - own[i - 1]) : smallest;
        }
        return smallest;
    }

    private double at(double[] sorted, double rank) {
        return sorted[(int) (rank * count)];
    }
}
