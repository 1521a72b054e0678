package io.beamwatch.dashboard.cli.before;

import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.report.TestFileSummary;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Checks a test file, and says how beamwatch understands it.")
public final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TEST", description = "The test file.")
    private Path file;

    @Override
    public void run() {
        TestFileSummary.of(file, TestFileReader.read(file))
                .print(spec.commandLine().getOut());
    }
}
