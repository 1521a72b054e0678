package io.beamwatch.dashboard.cli.before;

import io.beamwatch.analysis.design.Design;
import io.beamwatch.analysis.design.DesignCheck;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.units.UnitSystem;
import io.beamwatch.dashboard.report.BeamForecast;
import io.beamwatch.dashboard.report.DesignReport;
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
        UnitSystem shown = units == null ? test.units() : units;
        // A design rests on the drawing, and not on what earlier beams carried.
        List<DesignCheck.Group> groups = BeamForecast.about(
                file,
                () -> Design.of(
                        Prediction.of(
                                test.specimen().orElseThrow(), test.setup().orElseThrow(), test.model()),
                        test.design(),
                        test.fatigue(),
                        shown));
        DesignReport.of(test, groups, shown).print(spec.commandLine().getOut());
    }
}
