package io.beamwatch.dashboard.validation;

import io.beamwatch.analysis.fatigue.FatiguePrediction;
import io.beamwatch.analysis.member.Band;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.Wording;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.specimen.Model;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import io.beamwatch.dashboard.chart.Axis;
import io.beamwatch.dashboard.chart.Figure;
import io.beamwatch.dashboard.validation.PublicBeams.Tested;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Rewrites the tables and the scatter plot of docs/validation.md. Run it with bin/validate. */
public final class Validation {
    private final List<Tested> beams;
    private final List<PublicBeams.Curve> curves;
    private final List<PaperBeams.Entry> papers;

    private Validation(Path root, Path data) throws IOException {
        beams = PublicBeams.flexure(data.resolve("frp-flexure.csv"));
        curves = PublicBeams.curves(data);
        papers = new PaperBeams(root.resolve("config/examples")).all();
    }

    /** The arguments are the checkout's root and the folder of public data. */
    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[0]);
        Validation validation = new Validation(root, Path.of(args[1], "beams"));
        Path page = root.resolve("docs/validation.md");
        String text = Files.readString(page);
        text = fill(text, "models", validation.models());
        text = fill(text, "misses", validation.misses());
        text = fill(text, "papers", validation.papers());
        text = fill(text, "curves", validation.curves());
        text = fill(text, "fatigue", fatigue(root));
        Files.writeString(page, text);
        Files.write(root.resolve("docs/validation.png"), validation.scatter().render(Figure.Format.PNG));
        System.out.println("Wrote " + page);
    }

    /** Replaces the table that follows a comment with this name. */
    private static String fill(String page, String name, String table) {
        Matcher place = Pattern.compile("(<!-- " + name + " -->\n)(\\|.*\n)*").matcher(page);
        if (!place.find()) {
            throw new IllegalStateException("docs/validation.md has no place for the table " + name);
        }
        return place.replaceFirst("$1" + Matcher.quoteReplacement(table));
    }

    private String models() {
        StringBuilder table = header("Model", "Mean", "CoV", "Lowest", "Highest", "Tests inside the band");
        for (Model.Debonding formula :
                List.of(Model.Debonding.CALIBRATED, Model.Debonding.SAID_WU, Model.Debonding.ACI_440)) {
            Model model = Model.DEFAULT.withDebonding(formula);
            long inside = beams.parallelStream()
                    .filter(beam -> {
                        Band band = Band.of(beam.predict(model));
                        return beam.load() >= band.lowLoad() && beam.load() <= band.highLoad();
                    })
                    .count();
            String name = "`debonding: " + Wording.key(formula) + "`";
            table.append(row(
                    "%s | %s | %d of %d (%.0f%%)",
                    model.equals(Model.DEFAULT) ? name + ", the default" : name,
                    scores(ratios(model)),
                    inside,
                    beams.size(),
                    100.0 * inside / beams.size()));
        }
        Model plateEnd = TestFileReader.read(
                        "model", "{beamwatch: 1, name: a, model: {cover_delamination: tumialan}}", Map.of())
                .model();
        return table.append(row("The default with `cover_delamination: tumialan` | %s |", scores(ratios(plateEnd))))
                .toString();
    }

    private String misses() {
        StringBuilder table = header("Beam", "Section, mm", "Tested, kN", "Ours, kN", "Tested ÷ ours");
        beams.stream()
                .map(beam -> Map.entry(beam, beam.ratio(Model.DEFAULT)))
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(Math.log(entry.getValue()))))
                .limit(6)
                .forEach(entry -> {
                    Tested beam = entry.getKey();
                    table.append(row(
                            "No. %.0f | %.0f × %.0f | %.1f | %.1f | %.2f",
                            beam.row().get("no"),
                            beam.row().get("b_mm"),
                            beam.row().get("h_mm"),
                            beam.load() / 1e3,
                            beam.load() / 1e3 / entry.getValue(),
                            entry.getValue()));
                });
        return table.toString();
    }

    private String papers() {
        StringBuilder table = header(
                "Beam",
                "Tested, kN",
                "Published, kN",
                "Ours, kN",
                "Tested ÷ ours",
                "Our band, kN",
                "Failed by",
                "Our mode");
        for (PaperBeams.Entry beam : papers) {
            double ours = beam.ours().ultimate().load() / 1e3;
            Band band = Band.of(beam.ours());
            boolean missed = 1e3 * beam.tested() < band.lowLoad() || 1e3 * beam.tested() > band.highLoad();
            table.append(row(
                    "%s | %.1f | %s | %.1f | %.2f | %.0f to %.0f%s | %s | %s",
                    beam.name(),
                    beam.tested(),
                    Double.isNaN(beam.published()) ? "" : String.format(Locale.ROOT, "%.1f", beam.published()),
                    ours,
                    beam.ratio(),
                    band.lowLoad() / 1e3,
                    band.highLoad() / 1e3,
                    missed ? ", **missed**" : "",
                    beam.observed(),
                    beam.ours().mode().words()));
        }
        double[] ratios = papers.stream().mapToDouble(PaperBeams.Entry::ratio).toArray();
        double[] plain = papers.stream()
                .filter(beam -> !beam.hasStub())
                .mapToDouble(PaperBeams.Entry::ratio)
                .toArray();
        return table.append(row(
                        "Mean, and CoV | | | | %.2f, %.3f | | |",
                        PublicBeams.mean(ratios), PublicBeams.variation(ratios)))
                .append(row(
                        "The same without Tumialan's | | | | %.2f, %.3f | | |",
                        PublicBeams.mean(plain), PublicBeams.variation(plain)))
                .toString();
    }

    private String curves() {
        StringBuilder table = header("Beam", "Tested peak, kN", "Ours, kN", "RMS error, % of the peak");
        double sum = 0;
        for (PublicBeams.Curve curve : curves) {
            Prediction ours = Prediction.of(curve.specimen(), curve.setup(), Model.DEFAULT);
            sum += curve.error(ours);
            table.append(row(
                    "%s | %.1f | %.1f | %.1f",
                    curve.name(), curve.peak() / 1e3, ours.ultimate().load() / 1e3, 100 * curve.error(ours)));
        }
        return table.append(row("Mean | | | %.2f", 100 * sum / curves.size())).toString();
    }

    private static String fatigue(Path root) {
        TestFile girder = TestFileReader.read(root.resolve("config/examples/girder-fatigue.yaml"));
        FatiguePrediction.StressRange strands = FatiguePrediction.of(
                        Prediction.of(girder).orElseThrow(), girder.fatigue().orElseThrow())
                .governing()
                .orElseThrow();
        return header("Reed's girder 4", "Tested", "Published", "Ours")
                .append(row("Stress range in the strands, MPa | | 262 | %.0f", strands.range()))
                .append(row(
                        "Cycles to the first broken strand | 268,159 | | %,.0f,000 to %,.0f,000",
                        strands.life().low() / 1e3, strands.life().high() / 1e3))
                .toString();
    }

    private Figure scatter() {
        Axis predicted =
                Axis.of("Predicted load", Dimension.FORCE, UnitSystem.SI).with(Axis.Scale.LOG);
        List<Double> ends = List.of(20e3, 1200e3);
        Figure figure = new Figure("", predicted, Axis.of("Tested ÷ predicted load"))
                .add("", Figure.Style.LINE, 6, Figure.points(ends, load -> load, load -> 1))
                .band(
                        "Within 15%",
                        Figure.points(ends, load -> load, load -> 0.85),
                        Figure.points(ends, load -> load, load -> 1.15))
                .add(
                        "Used in the fit",
                        Figure.Style.DOTS,
                        0,
                        Figure.points(
                                beams,
                                beam -> beam.load() / beam.ratio(Model.DEFAULT),
                                beam -> beam.ratio(Model.DEFAULT)));
        papers.stream()
                .collect(Collectors.partitioningBy(PaperBeams.Entry::hasStub))
                .forEach((stub, group) -> figure.add(
                        stub ? "Tumialan, with a stub" : "Other papers",
                        Figure.Style.DOTS,
                        stub ? 2 : 1,
                        Figure.points(group, beam -> beam.ours().ultimate().load(), PaperBeams.Entry::ratio)));
        return figure;
    }

    private double[] ratios(Model model) {
        return beams.stream().mapToDouble(beam -> beam.ratio(model)).toArray();
    }

    private static String scores(double[] ratios) {
        double[] sorted = Arrays.stream(ratios).sorted().toArray();
        return String.format(
                Locale.ROOT,
                "%.3f | %.3f | %.2f | %.2f",
                PublicBeams.mean(ratios),
                PublicBeams.variation(ratios),
                sorted[0],
                sorted[sorted.length - 1]);
    }

    private static StringBuilder header(String... titles) {
        return new StringBuilder("| " + String.join(" | ", titles) + " |\n|" + "---|".repeat(titles.length) + "\n");
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private static String row(String format, Object... cells) {
        return "| " + String.format(Locale.ROOT, format, cells) + " |\n";
    }
}
