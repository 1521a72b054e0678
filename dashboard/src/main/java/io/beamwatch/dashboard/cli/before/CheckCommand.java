package io.beamwatch.dashboard.cli.before;

import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.units.Dimension;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Checks a test file, and says how beamwatch understands it.")
public final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TEST", description = "The test file.")
    private Path file;

    @Override
    public Integer call() {
        TestFile test = TestFileReader.read(file);
        Optional<Prediction> prediction = Prediction.of(test);
        PrintWriter out = spec.commandLine().getOut();
        out.println(file + " is sound: " + test.name() + ", a "
                + (test.fatigue().isPresent() ? "fatigue" : "static") + " test");
        out.println("  Prediction  "
                + prediction
                        .map(beam -> "fails at "
                                + test.units().format(beam.ultimate().load(), Dimension.FORCE))
                        .orElse("none, since there is no specimen"));
        for (Source source : test.rig().sources()) {
            String time =
                    source.time().map(clock -> "time in field " + clock.field()).orElse("time of arrival");
            out.println("  Source      " + source.name() + ": " + source.link().address() + ", " + time);
        }
        Columns columns = new Columns(test);
        out.println("  Load        "
                + (columns.loadCells().isEmpty() ? "no load cell" : names(test, columns.loadCells(), " + ")));
        out.println("  Deflection  "
                + columns.midspan()
                        .map(place -> deflection(test, columns, place))
                        .orElse("no LVDT between the supports"));
        for (Columns.Place section : columns.gaugedSections()) {
            out.println("  Gauges      " + names(test, section.channels(), ", ") + at(test, section));
        }
        return 0;
    }

    private static String deflection(TestFile test, Columns columns, Columns.Place place) {
        List<Integer> supports = columns.supports().stream()
                .flatMap(support -> support.channels().stream())
                .toList();
        return (place.channels().size() > 1 ? "the mean of " : "")
                + names(test, place.channels(), ", ")
                + at(test, place)
                + (supports.isEmpty() ? "" : ", less the settlement read by " + names(test, supports, ", "));
    }

    private static String at(TestFile test, Columns.Place place) {
        return " at x = " + test.units().format(place.x(), Dimension.LENGTH);
    }

    private static String names(TestFile test, List<Integer> channels, String joiner) {
        return channels.stream()
                .map(index -> test.rig().channels().get(index).name())
                .collect(Collectors.joining(joiner));
    }
}
