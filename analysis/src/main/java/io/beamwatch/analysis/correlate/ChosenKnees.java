package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.member.LoadCurve.Point;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The loads of cracking and yield that a person has chosen. Empty leaves a knee to the program, and NaN means none. */
public record ChosenKnees(OptionalDouble cracking, OptionalDouble yielding) {
    public static final ChosenKnees NONE = new ChosenKnees(OptionalDouble.empty(), OptionalDouble.empty());

    /** Where the envelope first reaches a chosen load, or else what the program finds. */
    static Optional<Point> on(Envelope envelope, OptionalDouble chosen, Supplier<Optional<Point>> found) {
        if (chosen.isEmpty()) {
            return found.get();
        }
        double load = chosen.getAsDouble();
        List<Point> points = envelope.points();
        for (int i = 1; i < points.size(); i++) {
            Point below = points.get(i - 1);
            Point above = points.get(i);
            if (above.load() >= load) {
                double share = load > below.load() ? (load - below.load()) / (above.load() - below.load()) : 0;
                return Optional.of(
                        new Point(below.deflection() + share * (above.deflection() - below.deflection()), load));
            }
        }
        // The envelope is smoothed, so it may stay just under the highest reading.
        return load <= envelope.peak().load()
                ? Optional.of(new Point(envelope.peak().deflection(), load))
                : Optional.empty();
    }
}
