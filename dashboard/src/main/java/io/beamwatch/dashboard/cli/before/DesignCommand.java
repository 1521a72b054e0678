package io.beamwatch.dashboard.cli.before;

import io.beamwatch.analysis.design.Design;
import io.beamwatch.analysis.design.DesignCheck;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.units.UnitSystem;
import io.beamwatch.dashboard.report.BeamForecast;
import io.beamwatch.dashboard.report.TextTable;
import io.beamwatch.dashboard.report.ValueFormat;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code beamwatch design}. A check that fails is a result, and not a failure of the command. */
@Command(name = "design", description = "Checks a specimen's design, each line with its value, limit and source.")
public final class DesignCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TEST", description = "A test file.")
    private Path file;

    @Option(names = "--units", paramLabel = "si|us", description = "Show these units, whatever the file says.")
    private @Nullable UnitSystem units;

    @Override
    public void run() {
        TestFile test = TestFileReader.read(file, TestFileReader.Need.SPECIMEN);
        ValueFormat shown = new ValueFormat(units == null ? test.units() : units);
        List<DesignCheck.Group> groups = BeamForecast.about(
                file, () -> Design.of(Prediction.of(test).orElseThrow(), test.design(), test.fatigue()));
        List<DesignCheck> limited = groups.stream()
                .flatMap(group -> group.checks().stream())
                .filter(check -> check.bound() != DesignCheck.Bound.NONE)
                .toList();
        PrintWriter out = spec.commandLine().getOut();
        out.println(test.name() + ": "
                + limited.stream().filter(check -> !check.fails()).count() + " of " + limited.size()
                + " limits are met");
        for (DesignCheck.Group group : groups) {
            out.println();
            out.println(group.title());
            TextTable table = new TextTable("lrlll");
            group.checks().forEach(check -> table.row(cells(check, shown)));
            table.print(out);
            if (!group.remark().isEmpty()) {
                out.println("  " + group.remark());
            }
        }
    }

    private static String[] cells(DesignCheck check, ValueFormat shown) {
        boolean limited = check.bound() != DesignCheck.Bound.NONE;
        String sign = check.bound() == DesignCheck.Bound.AT_MOST ? "≤ " : "≥ ";
        return new String[] {
            check.name(),
            shown.quantity(check.value(), check.dimension()),
            limited ? sign + shown.quantity(check.limit(), check.dimension()) : "",
            check.fails() ? "FAILS" : limited ? "ok" : "",
            check.source()
        };
    }
}
