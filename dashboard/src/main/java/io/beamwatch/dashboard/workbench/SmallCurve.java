package io.beamwatch.dashboard.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Reduces a load-deflection curve to the few points that a thumbnail needs. */
final class SmallCurve {
    private static final int SIZE = 100;
    private static final int MAX_POINTS = 150;

    private SmallCurve() {}

    /** Deflection and load in turn, each as a whole percentage of its highest. */
    static <T> List<Long> of(List<T> curve, ToDoubleFunction<T> deflection, ToDoubleFunction<T> load) {
        List<T> known = curve.stream()
                .filter(point -> Double.isFinite(deflection.applyAsDouble(point) + load.applyAsDouble(point)))
                .toList();
        double across = known.stream().mapToDouble(deflection).max().orElse(0);
        double up = known.stream().mapToDouble(load).max().orElse(0);
        List<List<Long>> points = new ArrayList<>();
        for (T point : across > 0 && up > 0 ? known : List.<T>of()) {
            List<Long> next =
                    List.of(share(deflection.applyAsDouble(point), across), share(load.applyAsDouble(point), up));
            List<Long> last = points.isEmpty() ? null : points.get(points.size() - 1);
            if (last == null || Math.abs(next.get(0) - last.get(0)) + Math.abs(next.get(1) - last.get(1)) >= 3) {
                points.add(next);
            }
        }
        int step = 1 + points.size() / MAX_POINTS;
        return IntStream.range(0, points.size())
                .filter(i -> i % step == 0)
                .mapToObj(points::get)
                .flatMap(List::stream)
                .toList();
    }

    private static long share(double value, double highest) {
        return Math.max(0, Math.round(SIZE * value / highest));
    }
}
