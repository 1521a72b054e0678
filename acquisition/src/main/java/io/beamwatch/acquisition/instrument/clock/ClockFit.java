package io.beamwatch.acquisition.instrument.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * The line from a device's clock to the PC's. A frame can arrive late but never early, so each stretch of some seconds
 * gives its promptest frame. The line through those is Theil and Sen's, which a spell of backlog does not move.
 */
final class ClockFit {
    static final double LONGEST_STRETCH = 20;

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
    private @Nullable Line promptest;
    private double stretchEnd;

    /** Takes a frame's time and its arrival. True if that ends a stretch. */
    boolean observe(double device, double pc) {
        if (promptest == null) {
            stretchEnd = pc + stretch();
        }
        if (promptest == null || pc < promptest.pcAt(device)) {
            promptest = new Line(device, pc, line.map(Line::slope).orElse(1.0));
        }
        if (pc < stretchEnd) {
            return false;
        }
        points.add(promptest);
        promptest = null;
        if (points.size() > POINTS) {
            points.remove(0);
        }
        line = points.size() < 3 ? Optional.empty() : fit(device);
        return true;
    }

    /** The PC's seconds in a stretch: few at first, to have a line soon. */
    double stretch() {
        return Math.min(LONGEST_STRETCH, 2.0 + points.size());
    }

    Optional<Line> line() {
        return line;
    }

    /** Forgets everything, since the device's clock was set. */
    void clear() {
        points.clear();
        promptest = null;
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
