package io.beamwatch.dashboard.cli.during;

import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.run.StoredRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "backup", description = "Copies a run safely, also while it is recorded.")
public final class BackupCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "RUN", description = "The run file.")
    private Path runFile;

    @Parameters(index = "1", paramLabel = "COPY", description = "The copy to make. It is never overwritten.")
    private Path copy;

    @Override
    public Integer call() throws IOException {
        try (RunReader run = RunReader.open(runFile)) {
            run.copyTo(copy);
        }
        try (StoredRun copied = StoredRun.open(copy)) {
            long frames = copied.frames();
            spec.commandLine().getOut().printf(Locale.ROOT, "%s holds %,d frames.%n", copy, frames);
        }
        return 0;
    }
}
