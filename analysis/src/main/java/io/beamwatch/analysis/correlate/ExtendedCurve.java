package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.section.Polyline;
import java.util.ArrayList;
import java.util.List;

/** A predicted curve for a beam that may deflect beyond its end. */
final class ExtendedCurve {
    private ExtendedCurve() {}

    /** Load against deflection, extended beyond the end at the slope of the last tenth. */
    static Polyline of(List<Point> curve) {
        Point end = curve.get(curve.size() - 1);
        double before = Polyline.of(curve, Point::deflection, Point::load).at(0.9 * end.deflection());
        List<Point> longer = new ArrayList<>(curve);
        longer.add(new Point(1.1 * end.deflection(), 2 * end.load() - before));
        return Polyline.of(longer, Point::deflection, Point::load);
    }
}
