package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.member.LoadCurve.Point;
import io.beamwatch.analysis.readings.Columns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One loading of a load-unload test, with the unloading after it. Of a reversed load only the downward part counts.
 *
 * @param peak the highest load
 * @param turn the furthest deflection
 * @param end the lowest load after the turn; empty if the beam was not unloaded
 * @param work the area under the curve from the start to the turn
 * @param dissipated that work less what the unloading gave back; NaN without an end
 */
public record LoadStage(Point start, Point peak, Point turn, Optional<Point> end, double work, double dissipated) {
    /** The beam is being unloaded once the load has fallen by this share, and the deflection has gone back. */
    private static final double UNLOADING_LOAD_SHARE = 0.25;

    /**
     * The deflection must recover by this share of an uncracked beam's. At a crack the load falls without a recovery.
     */
    private static final double MIN_RECOVERY_SHARE = 0.4;

    /** A change of load counts from this share of the test's highest load. */
    private static final double MIN_LOAD_CHANGE_SHARE = 0.05;

    /** The stages in the rows of an overview, in order of time, of a beam with this uncracked stiffness. */
    public static List<LoadStage> in(List<double[]> rows, Envelope envelope, double stiffness) {
        List<Point> path = path(rows);
        double least = Math.max(MIN_LOAD_CHANGE_SHARE * envelope.peak().load(), 10 * envelope.loadNoise());
        List<LoadStage> stages = new ArrayList<>();
        int start = 0;
        int turn = 0;
        int end = -1;
        for (int i = 1; i < path.size(); i++) {
            Point at = path.get(i);
            if (end >= 0 && at.load() > path.get(end).load() + least) {
                stages.add(of(path.subList(start, end + 1), turn - start, true));
                start = end;
                turn = i;
                end = -1;
            } else if (end >= 0) {
                end = at.load() < path.get(end).load() ? i : end;
            } else if (at.deflection() >= path.get(turn).deflection()
                    || at.load() > path.get(turn).load() + least) {
                turn = i;
            } else {
                Point from = path.get(turn);
                double fall = from.load() - at.load();
                double back = MIN_RECOVERY_SHARE * fall / stiffness + 6 * envelope.deflectionNoise();
                boolean fallen = fall > Math.max(least, UNLOADING_LOAD_SHARE * from.load());
                end = fallen && from.deflection() - at.deflection() > back ? i : -1;
            }
        }
        if (turn > start) {
            stages.add(of(path.subList(start, (end < 0 ? turn : end) + 1), turn - start, end >= 0));
        }
        return stages;
    }

    /** The curve, with a point wherever the load passes zero, and none below. */
    private static List<Point> path(List<double[]> rows) {
        List<Point> path = new ArrayList<>();
        Point before = new Point(Double.NaN, Double.NaN);
        for (double[] row : rows) {
            Point at = new Point(row[Columns.DEFLECTION], row[Columns.LOAD]);
            if (Double.isFinite(at.load() + at.deflection())) {
                if (before.load() * at.load() < 0) {
                    path.add(new Point(at.deflection() - at.load() / Envelope.slope(before, at), 0));
                }
                if (at.load() >= 0) {
                    path.add(at);
                }
                before = at;
            }
        }
        return path;
    }

    private static LoadStage of(List<Point> whole, int turn, boolean unloaded) {
        Point peak = whole.stream().max(Comparator.comparingDouble(Point::load)).orElseThrow();
        int start = Math.min(turn, whole.indexOf(peak));
        while (start > 0 && whole.get(start).load() > 0) {
            start--;
        }
        List<Point> path = whole.subList(start, whole.size());
        return new LoadStage(
                path.get(0),
                peak,
                whole.get(turn),
                unloaded ? Optional.of(path.get(path.size() - 1)) : Optional.empty(),
                area(whole.subList(start, turn + 1)),
                unloaded ? area(path) : Double.NaN);
    }

    private static double area(List<Point> path) {
        double area = 0;
        for (int i = 1; i < path.size(); i++) {
            Point from = path.get(i - 1);
            Point to = path.get(i);
            area += (from.load() + to.load()) / 2 * (to.deflection() - from.deflection());
        }
        return area;
    }

    /** The secant from the start to the highest load. */
    public double loadingStiffness() {
        return Envelope.slope(start, peak);
    }

    /** The secant from the turn to the end; NaN without an end. */
    public double unloadingStiffness() {
        return end.map(point -> Envelope.slope(point, turn)).orElse(Double.NaN);
    }
}
