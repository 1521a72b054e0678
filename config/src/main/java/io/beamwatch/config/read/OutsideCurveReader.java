package io.beamwatch.config.read;

import io.beamwatch.config.InputException;
import io.beamwatch.config.specimen.OutsideCurve;
import io.beamwatch.config.table.Heading;
import io.beamwatch.config.table.grid.StrictTable;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSystem;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads {@code prediction}: a curve from another program, as a file of columns or as points in the test file. */
final class OutsideCurveReader {
    private static final int MAX_POINTS = 10_000;
    private static final Pattern LOAD = Pattern.compile("(?i)load|force|reaction|kraft|^(rf\\d?|p|f)([^a-z]|$)");
    private static final Pattern DEFLECTION = Pattern.compile("(?i)defl|disp|delta|δ|weg|^(u[\\dxyz]?|w|d)([^a-z]|$)");

    /** A curve that peaks below this, in N, more likely has marks for thousands than three decimals. */
    private static final double MIN_PEAK_LOAD = 1000;

    private OutsideCurveReader() {}

    /** A file that is named is looked for beside the test file. */
    static OutsideCurve read(TypedNode prediction, String testFile) {
        TypedNode file = prediction.get("file");
        TypedNode points = prediction.get("points");
        if (file.present() == points.present()) {
            file.fail(
                    file.present()
                            ? "is given as well as `points`: keep one"
                            : "is missing: name a CSV file of load and deflection");
        }
        List<OutsideCurve.Point> read = file.present()
                ? fromFile(prediction, testFile)
                : points.items().stream().map(OutsideCurveReader::point).toList();
        TypedNode source = file.present() ? file : points;
        if (read.size() > MAX_POINTS) {
            source.fail("has more than " + MAX_POINTS + " points, the limit for a curve");
        } else if (source.present()
                && !(file.present() && read.isEmpty())
                && read.stream().allMatch(point -> point.load() == 0 || point.deflection() == 0)) {
            source.fail("has no point with both a load and a deflection");
        }
        return new OutsideCurve(
                prediction.get("name").text(), prediction.get("compare").flag(), downwards(read));
    }

    /** What a run keeps in place of {@code prediction}, so that it needs no other file. */
    static Map<String, Object> kept(OutsideCurve curve) {
        Map<String, Object> kept = new LinkedHashMap<>();
        kept.put("name", curve.name());
        kept.put("compare", String.valueOf(curve.compared()));
        kept.put(
                "points",
                curve.points().stream()
                        .map(point -> List.of(point.deflection() + " mm", point.load() + " N"))
                        .toList());
        return kept;
    }

    private static OutsideCurve.Point point(TypedNode pair) {
        if (pair.items().size() != 2) {
            pair.fail(
                    "must be a deflection and a load, such as [5.8 mm, 60 kN]",
                    "give a deflection and a load, such as 5.8 mm and 60 kN");
            return new OutsideCurve.Point(Double.NaN, Double.NaN);
        }
        return new OutsideCurve.Point(
                pair.items().get(0).value(Dimension.LENGTH), pair.items().get(1).value(Dimension.FORCE));
    }

    private static List<OutsideCurve.Point> fromFile(TypedNode prediction, String testFile) {
        TypedNode file = prediction.get("file");
        Column deflection = new Column(prediction, "deflection", Dimension.LENGTH, DEFLECTION);
        Column load = new Column(prediction, "load", Dimension.FORCE, LOAD);
        try {
            StrictTable table =
                    StrictTable.read(SavedText.bytes(Path.of(testFile).resolveSibling(file.text())));
            double[] deflections = deflection.values(table, 0);
            double[] loads = load.values(table, MIN_PEAK_LOAD);
            return IntStream.range(0, Math.min(loads.length, deflections.length))
                    .mapToObj(i -> new OutsideCurve.Point(deflections[i], loads[i]))
                    .toList();
        } catch (IOException | InputException | InvalidPathException e) {
            file.refuse(String.valueOf(e.getMessage()));
            return List.of();
        }
    }

    /** Programs differ in their signs, so whichever way a curve goes furthest is down. */
    private static List<OutsideCurve.Point> downwards(List<OutsideCurve.Point> points) {
        double deflection = sign(points.stream().mapToDouble(OutsideCurve.Point::deflection));
        double load = sign(points.stream().mapToDouble(OutsideCurve.Point::load));
        return points.stream()
                .map(point -> new OutsideCurve.Point(deflection * point.deflection() + 0.0, load * point.load() + 0.0))
                .toList();
    }

    private static double sign(DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        return -range.getMin() > range.getMax() ? -1 : 1;
    }

    /** One quantity's column: the one that the user names, or else the one whose heading says so. */
    private static final class Column {
        private final String key;
        private final TypedNode group;
        private final Dimension dimension;
        private final Pattern usual;
        private final Optional<String> named;
        private final Optional<Double> scale;

        Column(TypedNode prediction, String key, Dimension dimension, Pattern usual) {
            this.key = key;
            this.group = prediction.get(key);
            this.dimension = dimension;
            this.usual = usual;
            this.named = group.get("column").optional(TypedNode::text);
            this.scale = group.get("scale").optional(node -> node.value(dimension));
        }

        /** Empty after a mistake. */
        double[] values(StrictTable table, double minPeak) {
            List<String> headings = table.headings().stream().map(Heading::text).toList();
            int[] found = IntStream.range(0, headings.size())
                    .filter(i -> matches(headings.get(i), i))
                    .toArray();
            if (found.length != 1) {
                String problem = "%s of the file's columns (%s) can be the %s: give its heading or position"
                        .formatted(found.length == 0 ? "none" : "more than one", String.join(", ", headings), key);
                return askFor("column", "2", problem);
            }
            double size = scale.or(() ->
                            table.headings().get(found[0]).unitOf(dimension).map(Unit::size))
                    .orElse(Double.NaN);
            if (Double.isNaN(size)) {
                String problem = "the heading of the file's " + key + " has no unit: say what one unit is";
                return askFor("scale", "1 " + UnitSystem.SI.unit(dimension).symbol(), problem);
            }
            return DoubleStream.of(table.numbers(found[0], minPeak / Math.abs(size)))
                    .map(value -> value * size)
                    .toArray();
        }

        private double[] askFor(String setting, String example, String problem) {
            TypedNode place = group.present() ? group.get(setting) : group;
            place.fail("is unclear: %s, as %s: {%s: %s}".formatted(problem, key, setting, example), problem);
            return new double[0];
        }

        private boolean matches(String heading, int index) {
            return named.map(name -> name.equals(String.valueOf(index + 1))
                            || Pattern.compile("(?i)" + Pattern.quote(name) + "(\\s*[\\[(].*|\\s+\\S+)?")
                                    .matcher(heading)
                                    .matches())
                    .orElseGet(() -> usual.matcher(heading).find());
        }
    }
}
