package io.beamwatch.analysis.readings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole test so far in bounded memory, with its peaks intact.
 *
 * <p>It is a list of {@link MinMaxBucket stretches} of about equal weight, and a stretch weighs more the longer it lasts and
 * the further load and deflection move in it. So an hour of waiting leaves room for the minute in which the beam breaks.
 * When the list is full, light neighbours are joined.
 */
public final class DecimatedHistory {
    private static final int CAPACITY = 2000;
    private static final int[] KEYS = {Columns.LOAD, Columns.DEFLECTION};

    /** Movement counts only up to this, so that cycles, which each sweep the whole range, are spread evenly in time. */
    private static final double MOVEMENT_CAP = 0.02;

    /** Movement is a share of the ranges at the last thinning, so it is at most 2 until the test outgrows those. */
    private static final double OUTGROWN = 3;

    private List<MinMaxBucket> closed = new ArrayList<>();
    private @Nullable MinMaxBucket open;
    private @Nullable MinMaxBucket allClosed;
    private Object edition = new Object();
    private double limit;
    private double perSecond = 1;
    private double perLoad;
    private double perDeflection;

    /** Stays the same for as long as stretches are only added to the end. */
    public Object edition() {
        return edition;
    }

    /** How many stretches are finished. One more may be growing. */
    public int finished() {
        return closed.size();
    }

    /** The stretches from an index on, the growing one included. */
    public List<MinMaxBucket> from(int index) {
        List<MinMaxBucket> stretches = new ArrayList<>(closed.subList(index, closed.size()));
        if (open != null) {
            stretches.add(open.copy());
        }
        return stretches;
    }

    /** The frames that draw the test's curves, in order of time. {@link Columns} gives their order. */
    public List<double[]> rows() {
        return from(0).stream().flatMap(stretch -> stretch.rows().stream()).toList();
    }

    /** The frame at a time, between the kept frames on either side. Empty before the first. */
    public Optional<double[]> at(double time) {
        List<MinMaxBucket> all = from(0);
        int next = 0;
        while (next < all.size() && all.get(next).least()[Columns.TIME] <= time) {
            next++;
        }
        List<double[]> near = all.subList(Math.max(0, next - 2), Math.min(all.size(), next + 1)).stream()
                .flatMap(bucket -> bucket.rows().stream())
                .toList();
        return near.stream()
                .filter(row -> row[Columns.TIME] <= time)
                .reduce((earlier, later) -> later)
                .map(before -> {
                    double[] after = near.stream()
                            .filter(row -> row[Columns.TIME] > time)
                            .findFirst()
                            .orElse(before);
                    double share = (time - before[Columns.TIME]) / (after[Columns.TIME] - before[Columns.TIME]);
                    double[] row = before.clone();
                    if (share > 0 && share < 1) {
                        Arrays.setAll(row, column -> before[column] + share * (after[column] - before[column]));
                    }
                    return row;
                });
    }

    /** The frame of the highest load. */
    public Optional<double[]> peak() {
        return whole().map(MinMaxBucket::peak).filter(row -> !Double.isNaN(row[Columns.LOAD]));
    }

    /** The frame of the highest load in the fewest stretches that cover a span of time. */
    public Optional<double[]> peakBetween(double from, double to) {
        List<MinMaxBucket> all = from(0);
        return IntStream.range(0, all.size())
                .filter(i -> i == all.size() - 1 || all.get(i + 1).least()[Columns.TIME] > from)
                .filter(i -> i == 0 || all.get(i - 1).most()[Columns.TIME] < to)
                .mapToObj(all::get)
                .reduce(MinMaxBucket::joined)
                .map(MinMaxBucket::peak);
    }

    /** How far the load has moved. */
    public double loadRange() {
        return whole().map(stretch -> stretch.range(Columns.LOAD)).orElse(0.0);
    }

    private Optional<MinMaxBucket> whole() {
        return open == null ? Optional.empty() : Optional.of(allClosed == null ? open : allClosed.joined(open));
    }

    public void add(Readings readings) {
        for (int from = 0; from < readings.count(); ) {
            int to = open == null ? from : fitting(open, readings, from);
            if (open != null && to > from) {
                open.add(readings, from, to);
                from = to;
            } else {
                close();
                open = new MinMaxBucket(KEYS, readings.row(from++));
            }
        }
    }

    /** The end of the frames that the stretch can take without growing too heavy. */
    private int fitting(MinMaxBucket stretch, Readings readings, int from) {
        double start = stretch.least()[Columns.TIME];
        double lowLoad = stretch.least()[Columns.LOAD];
        double highLoad = stretch.most()[Columns.LOAD];
        double low = stretch.least()[Columns.DEFLECTION];
        double high = stretch.most()[Columns.DEFLECTION];
        double[] time = readings.time();
        double[] load = readings.load();
        double[] deflection = readings.deflection();
        int to = from;
        for (; to < time.length; to++) {
            lowLoad = load[to] < lowLoad ? load[to] : lowLoad;
            highLoad = load[to] > highLoad ? load[to] : highLoad;
            low = deflection[to] < low ? deflection[to] : low;
            high = deflection[to] > high ? deflection[to] : high;
            if (weight(time[to] - start, highLoad > lowLoad ? highLoad - lowLoad : 0, high > low ? high - low : 0)
                    >= limit) {
                break;
            }
        }
        return to;
    }

    private double weight(double seconds, double load, double deflection) {
        double movement = load * perLoad + deflection * perDeflection;
        return seconds * perSecond + (movement < MOVEMENT_CAP || movement > OUTGROWN ? movement : MOVEMENT_CAP);
    }

    private double weight(MinMaxBucket stretch) {
        return weight(stretch.range(Columns.TIME), stretch.range(Columns.LOAD), stretch.range(Columns.DEFLECTION));
    }

    private void close() {
        if (open != null) {
            closed.add(open);
            MinMaxBucket all = allClosed == null ? open : allClosed.joined(open);
            allClosed = all;
            if (closed.size() >= CAPACITY) {
                thin(all);
            } else if (weight(0, all.range(Columns.LOAD), all.range(Columns.DEFLECTION)) > OUTGROWN) {
                // Every frame is kept until the next thinning, which weighs by the new ranges.
                limit = 0;
            }
        }
    }

    /** Joins the neighbours that together weigh no more than three in four pairs do. */
    private void thin(MinMaxBucket all) {
        perSecond = inverse(all.range(Columns.TIME));
        perLoad = inverse(all.range(Columns.LOAD));
        perDeflection = inverse(all.range(Columns.DEFLECTION));
        List<MinMaxBucket> full = closed;
        double[] pairs = IntStream.range(1, full.size())
                .mapToDouble(i -> weight(full.get(i - 1).joined(full.get(i))))
                .sorted()
                .toArray();
        limit = Math.nextUp(pairs[pairs.length * 3 / 4]);
        closed = new ArrayList<>(List.of(full.get(0)));
        for (MinMaxBucket next : full.subList(1, full.size())) {
            MinMaxBucket both = closed.get(closed.size() - 1).joined(next);
            if (weight(both) < limit) {
                closed.set(closed.size() - 1, both);
            } else {
                closed.add(next);
            }
        }
        edition = new Object();
    }

    private static double inverse(double range) {
        return 1 / Math.max(range, 1e-9);
    }
}
