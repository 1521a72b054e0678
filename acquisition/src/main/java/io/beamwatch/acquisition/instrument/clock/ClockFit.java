package io.beamwatch.acquisition.instrument.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * The line from a device's clock to the PC's. A frame can arrive late but never early, so each window of some seconds
 * gives its least delayed frame. The line through those is Theil and Sen's, which a short backlog does not move.
 */
final class ClockFit {
    static final double LONGEST_WINDOW = 20;

    private static final int POINTS = 31;

    /** A device's seconds, the PC's at that moment, and the PC's seconds in each of the device's. */
    record Line(double device, double pc, double slope) {
        double pcAt(double seconds) {
            return pc + slope * (seconds - device);
        }

        double deviceAt(double seconds) {
            return device + (seconds - pc) / slope;
        }
    }

    private final List<Line> points = new ArrayList<>();
    private Optional<Line> line = Optional.empty();
    private @Nullable Line leastDelayed;
    private double windowEnd;

    /** Takes a frame's time and its arrival. True if that ends a window. */
    boolean observe(double device, double pc) {
        if (leastDelayed == null) {
            windowEnd = pc + window();
        }
        if (leastDelayed == null || pc < leastDelayed.pcAt(device)) {
            leastDelayed = new Line(device, pc, line.map(Line::slope).orElse(1.0));
        }
        if (pc < windowEnd) {
            return false;
        }
        points.add(leastDelayed);
        leastDelayed = null;
        if (points.size() > POINTS) {
            points.remove(0);
        }
        line = points.size() < 3 ? Optional.empty() : fit(device);
        return true;
    }

    /** The PC's seconds in a window: few at first, to have a line soon. */
    double window() {
        return Math.min(LONGEST_WINDOW, 2.0 + points.size());
    }

    Optional<Line> line() {
        return line;
    }

    /** Forgets everything, since the device's clock was set. */
    void clear() {
        points.clear();
        leastDelayed = null;
        line = Optional.empty();
    }

    private Optional<Line> fit(double device) {
        double slope = new Median()
                .evaluate(points.stream()
                        .flatMapToDouble(from -> points.stream()
                                .filter(to -> to.device > from.device)
                                .mapToDouble(to -> (to.pc - from.pc) / (to.device - from.device)))
                        .toArray());
        double pc = new Median()
                .evaluate(points.stream()
                        .mapToDouble(point -> point.pc + slope * (device - point.device))
                        .toArray());
        return slope > 0 ? Optional.of(new Line(device, pc, slope)) : Optional.empty();
    }
}
