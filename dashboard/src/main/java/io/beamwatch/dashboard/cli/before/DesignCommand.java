package io.beamwatch.dashboard.cli.before;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.units.UnitSystem;
import io.beamwatch.dashboard.cli.terminal.TerminalCommand;
import io.beamwatch.dashboard.report.DesignReport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code beamwatch design}. A check that fails is a result, and not a failure of the command. */
@Command(name = "design", description = "Checks a specimen's design, each line with its value, limit and source.")
public final class DesignCommand extends TerminalCommand {
    @Parameters(paramLabel = "TEST", description = "A test file.")
    private Path file;

    @Option(names = "--units", paramLabel = "si|us", description = "Show these units, whatever the file says.")
    private @Nullable UnitSystem units;

    @Override
    public Integer call() {
        TestFile test = TestFileReader.read(file, TestFileReader.Need.SPECIMEN);
        DesignReport.of(file, test, units == null ? test.units() : units).print(out());
        return 0;
    }
}
