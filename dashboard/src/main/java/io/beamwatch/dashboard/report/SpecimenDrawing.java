package io.beamwatch.dashboard.report;

import static io.beamwatch.config.units.Dimension.LENGTH;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.section.Outline;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.specimen.Frp;
import io.beamwatch.config.specimen.Loading;
import io.beamwatch.config.specimen.Reinforcement;
import io.beamwatch.config.specimen.Setup;
import io.beamwatch.config.specimen.Shape;
import io.beamwatch.config.specimen.Specimen;
import io.beamwatch.dashboard.report.Drawing.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws a beam from the side and in section. Sensors carry their numbers in the table of channels. */
public final class SpecimenDrawing {
    private static final double LEFT = 30;
    private static final double SPAN = 420;
    private static final double TOP = 62;

    /** A slender beam is drawn deeper than it is, so that its bars and gauges stay apart. */
    private static final double LEAST_DEPTH = 36;

    private final TestFile test;
    private final Setup setup;
    private final ValueFormat format;
    private final double height;
    private final double depth;

    private SpecimenDrawing(TestFile test, Setup setup, ValueFormat format) {
        this.test = test;
        this.setup = setup;
        this.format = format;
        double deepest = test.rig().channels().stream()
                .mapToDouble(SpecimenDrawing::depthOf)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        height =
                test.specimen().map(specimen -> specimen.shape().height()).orElse(Math.max(deepest, setup.span() / 12));
        depth = Math.max(LEAST_DEPTH, Math.min(150, SPAN * height / setup.span()));
    }

    static Optional<Drawing> of(TestFile test, ValueFormat format) {
        return test.setup().map(setup -> new SpecimenDrawing(test, setup, format).drawing());
    }

    /** Where the beam between its supports stands in the first view, with its true span and height. */
    public record Elevation(double left, double top, double width, double depth, double span, double height) {}

    public static Optional<Drawing> of(TestFile test) {
        return of(test, new ValueFormat(test.units()));
    }

    public static Optional<Elevation> elevationOf(TestFile test) {
        return test.setup()
                .map(setup -> new SpecimenDrawing(test, setup, new ValueFormat(test.units())))
                .map(it -> new Elevation(LEFT, TOP, SPAN, it.depth, it.setup.span(), it.height));
    }

    private Drawing drawing() {
        List<View> views = new ArrayList<>(List.of(elevation()));
        test.specimen().ifPresent(specimen -> views.add(section(specimen)));
        boolean toScale = test.specimen().isPresent() && depth == SPAN * height / setup.span();
        return new Drawing(
                "The specimen and its sensors" + (toScale ? "" : ", with the depth not to scale")
                        + ". Numbers are those of the channels: LVDTs are blue, and strain gauges red"
                        + (test.specimen()
                                        .filter(specimen -> !specimen.frp().isEmpty())
                                        .isPresent()
                                ? ". FRP is green"
                                : ""),
                views);
    }

    private View elevation() {
        double soffit = TOP + depth;
        View view = new View((int) (2 * LEFT + SPAN), (int) soffit + 78);
        view.box("concrete", LEFT - 14, TOP, LEFT + SPAN + 14, soffit);
        for (double x : new double[] {x(0), x(setup.span())}) {
            view.polygon("ink", x, soffit, x - 8, soffit + 13, x + 8, soffit + 13);
        }
        for (Reinforcement layer : test.specimen().map(Specimen::reinforcement).orElse(List.of())) {
            double start = layer.placement().start(setup.span());
            double end = y(layer.depthAt(start, setup.span()));
            view.line(style(layer), x(start), end, x(setup.span() / 2), y(layer.depth()), x(setup.span() - start), end);
        }
        loads(view);
        Columns columns = new Columns(test);
        for (Columns.Place place : columns.stations()) {
            double x = x(place.x());
            view.line("lvdt", x, soffit, x, soffit + 12);
            view.box("lvdt", x - 3, soffit + 12, x + 3, soffit + 28);
            view.label(x, soffit + 42, "middle", numbers(place.channels()));
        }
        for (Columns.Place place : columns.supports()) {
            double x = x(place.x());
            view.line("lvdt", x, TOP, x, TOP - 8);
            view.box("lvdt", x - 3, TOP - 22, x + 3, TOP - 8);
            view.label(
                    x + (place.x() < setup.span() / 2 ? 7 : -7),
                    TOP - 10,
                    place.x() < setup.span() / 2 ? "start" : "end",
                    numbers(place.channels()));
        }
        for (Columns.Place place : columns.gaugedSections()) {
            double x = x(place.x());
            double[] levels = place.channels().stream()
                    .mapToDouble(index -> y(depthOf(test.rig().channels().get(index))))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            DoubleStream.of(levels).forEach(y -> view.box("gauge", x - 5, y - 1.5, x + 5, y + 1.5));
            // Gauges near the soffit are named inside the beam, clear of the loads and the LVDTs.
            boolean low = levels.length > 0 && levels[0] > TOP + 0.7 * depth;
            view.label(
                    low ? x : x + 5,
                    low ? TOP + depth / 2 + 5 : TOP - 6,
                    low ? "middle" : "start",
                    numbers(place.channels()));
        }
        view.dimension(x(0), x(setup.span()), soffit + 68, format.given(setup.span(), LENGTH));
        return view;
    }

    private void loads(View view) {
        if (setup.loading() instanceof Loading.FourPoint four) {
            load(view, four.shearSpan(), "P/2");
            load(view, setup.span() - four.shearSpan(), "P/2");
            view.dimension(x(0), x(four.shearSpan()), TOP - 32, format.given(four.shearSpan(), LENGTH));
        } else if (setup.loading() instanceof Loading.ThreePoint three) {
            load(view, three.x(), "P");
            view.dimension(x(0), x(three.x()), TOP - 32, format.given(three.x(), LENGTH));
        } else {
            IntStream.range(0, 14).forEach(i -> view.arrow(x(setup.span() * (i + 0.5) / 14), TOP, 26));
            view.label(x(setup.span() / 2), TOP - 32, "middle", "P, spread evenly");
        }
    }

    private void load(View view, double at, String label) {
        view.arrow(x(at), TOP, 42);
        view.label(x(at), TOP - 47, "middle", label);
    }

    private View section(Specimen specimen) {
        Shape shape = specimen.shape();
        double widest = Math.max(shape.widthAt(0), shape.widthAt(height));
        double scale = 110 / Math.max(widest, height);
        double middle = 120;
        double top = 30;
        double soffit = top + scale * height;
        double half = scale * widest / 2;
        View view = new View(230, (int) soffit + 16);
        double[] depths = Outline.corners(shape);
        boolean hollow = shape instanceof Shape.Flanged flanged && flanged.box();
        view.polygon(
                "concrete",
                IntStream.range(0, 2 * depths.length)
                        .boxed()
                        .flatMapToDouble(i -> {
                            boolean right = i < depths.length;
                            double at = depths[right ? i : 2 * depths.length - 1 - i];
                            return DoubleStream.of(
                                    middle + (right ? 1 : -1) * scale * shape.widthAt(hollow ? 0 : at) / 2,
                                    top + scale * at);
                        })
                        .toArray());
        if (hollow) {
            double inner = half - scale * Outline.web(shape) / 2;
            view.box("void", middle - inner, top + scale * depths[1], middle + inner, top + scale * depths[3]);
        }
        for (Reinforcement layer : specimen.reinforcement()) {
            double reach = layer instanceof Frp frp && frp.mount() instanceof Frp.Laminate laminate
                    ? scale * laminate.width() / 2
                    : 0.36 * scale * shape.widthAt(layer.depth());
            view.line(
                    style(layer),
                    middle - reach,
                    top + scale * layer.depth(),
                    middle + reach,
                    top + scale * layer.depth());
        }
        Map<Long, List<Integer>> rows = new TreeMap<>();
        List<Channel> channels = test.rig().channels();
        for (int i = 0; i < channels.size(); i++) {
            double y = top + scale * depthOf(channels.get(i));
            if (Double.isFinite(y)) {
                view.box("gauge", middle + half + 2, y - 1.5, middle + half + 10, y + 1.5);
                rows.computeIfAbsent(Math.round((y - top) / 12), row -> new ArrayList<>())
                        .add(i);
            }
        }
        rows.forEach((row, indexes) -> view.label(middle + half + 14, top + 12.0 * row + 4, "start", numbers(indexes)));
        view.dimension(middle - half, middle + half, top - 10, format.given(widest, LENGTH));
        double side = middle - half - 9;
        view.line("thin", side - 4, top, side + 4, top, side, top, side, soffit, side - 4, soffit, side + 4, soffit);
        view.label(side - 4, (top + soffit) / 2 + 4, "end", format.given(height, LENGTH));
        return view;
    }

    /** "3, 4", or "5–9" for a run of them. */
    private static String numbers(List<Integer> indexes) {
        int first = indexes.get(0) + 1;
        int last = indexes.get(indexes.size() - 1) + 1;
        return indexes.size() > 2 && last - first + 1 == indexes.size()
                ? first + "–" + last
                : indexes.stream()
                                .limit(3)
                                .map(index -> String.valueOf(index + 1))
                                .collect(Collectors.joining(", "))
                        + (indexes.size() > 3 ? "…" : "");
    }

    private static double depthOf(Channel channel) {
        return channel.sensor() instanceof Sensor.Gauge gauge ? gauge.depth().orElse(Double.NaN) : Double.NaN;
    }

    private static String style(Reinforcement layer) {
        return layer instanceof Frp ? "frp" : "steel";
    }

    private double x(double along) {
        return LEFT + SPAN * along / setup.span();
    }

    private double y(double down) {
        return TOP + depth * down / height;
    }
}
