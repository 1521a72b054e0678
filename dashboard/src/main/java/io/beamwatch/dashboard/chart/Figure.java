package io.beamwatch.dashboard.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.exchange.export.CsvWriter;
import io.beamwatch.config.InputException;
import io.beamwatch.config.units.Unit;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Two titled axes with series, shaded bands and labelled markers. Each method that adds something gives the same
 * figure back. A NaN breaks a line.
 */
public final class Figure {
    /** The drawn formats are 160 mm wide, a journal's full width, and PNG has 300 dots an inch. CSV holds the numbers. */
    public enum Format {
        PNG,
        SVG,
        PDF,
        CSV;

        public String extension() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public enum Style {
        LINE,
        DASHED,
        DOTS
    }

    public record Point(double x, double y) {}

    record Series(String name, Style style, int colour, List<Point> points) {}

    record Shade(String name, List<Point> low, List<Point> high) {}

    record Marker(String label, Point point) {}

    final String title;
    final Axis x;
    final Axis y;
    final List<Series> series = new ArrayList<>();
    final List<Shade> shades = new ArrayList<>();
    final List<Marker> markers = new ArrayList<>();

    /** An empty title is left out, as for a figure that gets a caption. */
    public Figure(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public static <T> List<Point> points(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return items.stream()
                .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
                .toList();
    }

    /** Two columns of some frames. */
    static List<Point> points(List<double[]> rows, int x, int y) {
        return points(rows, row -> row[x], row -> row[y]);
    }

    public static List<Point> points(double[] xs, double[] ys) {
        return IntStream.range(0, xs.length)
                .mapToObj(i -> new Point(xs[i], ys[i]))
                .toList();
    }

    static List<Point> upTo(double x, List<Point> points) {
        return points.stream().takeWhile(point -> !(point.x > x)).toList();
    }

    /** Adds a series in the next colour. One with an empty name is not in the legend. */
    public Figure add(String name, Style style, List<Point> points) {
        return add(name, style, series.stream().mapToInt(Series::colour).max().orElse(-1) + 1, points);
    }

    /** Adds a series in a colour that is numbered from 0, so that a measured and a predicted one can share it. */
    public Figure add(String name, Style style, int colour, List<Point> points) {
        series.add(new Series(name, style, colour, List.copyOf(points)));
        return this;
    }

    /** Shades the area between two lines, behind everything else. */
    public Figure band(String name, List<Point> low, List<Point> high) {
        shades.add(new Shade(name, List.copyOf(low), List.copyOf(high)));
        return this;
    }

    public Figure marker(String label, double atX, double atY) {
        markers.add(new Marker(label, new Point(atX, atY)));
        return this;
    }

    /** The content of a file. SVG and CSV are UTF-8. */
    public byte[] render(Format format) {
        try {
            return switch (format) {
                case PNG -> Canvas.png(Plotter.chart(this));
                case SVG -> Canvas.svg(Plotter.chart(this));
                case PDF -> Canvas.pdf(Plotter.chart(this));
                case CSV -> csv().getBytes(UTF_8);
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a file in each format, and gives their paths. */
    public List<Path> write(Path folder, String stem, List<Format> formats) {
        List<Path> files = new ArrayList<>();
        try {
            Files.createDirectories(folder);
            for (Format format : formats) {
                files.add(Files.write(folder.resolve(stem + "." + format.extension()), render(format)));
            }
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
        return files;
    }

    public static InputException unwritable(Path folder, IOException cause) {
        return new InputException(
                folder + ": the figures cannot be written there: name a folder that you may write to", cause);
    }

    /** A row a point, with the name of its series. */
    private String csv() {
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        csv.text("Series")
                .heading(x.name(), x.unit())
                .heading(y.name(), y.unit())
                .endRow();
        series.forEach(each -> rows(csv, each.name, each.points));
        for (Shade shade : shades) {
            rows(csv, shade.name + ", low", shade.low);
            rows(csv, shade.name + ", high", shade.high);
        }
        markers.forEach(marker -> rows(csv, marker.label, List.of(marker.point)));
        csv.flush();
        return text.toString();
    }

    private void rows(CsvWriter csv, String name, List<Point> points) {
        points.forEach(point -> csv.text(name)
                .number(rounded(x, point.x))
                .number(rounded(y, point.y))
                .endRow());
    }

    private static double rounded(Axis axis, double value) {
        return Double.isFinite(value)
                ? Double.parseDouble(Unit.digits(axis.unit().express(value), 7))
                : Double.NaN;
    }
}
