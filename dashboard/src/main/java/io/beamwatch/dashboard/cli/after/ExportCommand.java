package io.beamwatch.dashboard.cli.after;

import io.beamwatch.acquisition.exchange.export.CsvWriter;
import io.beamwatch.acquisition.exchange.export.CycleExports;
import io.beamwatch.acquisition.exchange.export.Exports;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.units.UnitSystem;
import io.beamwatch.dashboard.cli.terminal.TerminalCommand;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Writes a run as CSV: every reading, scaled and zeroed, unless an option asks for something else.")
public final class ExportCommand extends TerminalCommand {
    @Parameters(paramLabel = "RUN", description = "The run file.")
    private Path runFile;

    @Option(names = "--units", paramLabel = "si|us", description = "Default: si.")
    private UnitSystem units = UnitSystem.SI;

    @ArgGroup
    private What what = new What();

    static final class What {
        @Option(names = "--combined", description = "Add the total load and the support-corrected deflection.")
        boolean combined;

        @Option(names = "--cycles", description = "A row for each cycle: peaks, valleys, energy and stiffness.")
        boolean cycles;

        @Option(
                names = "--rainflow",
                paramLabel = "CHANNEL",
                description = "The rainflow count of a channel, or of load or deflection.")
        @Nullable
        String rainflow;

        @Option(names = "--raw", description = "Every number as the instruments sent it.")
        boolean raw;

        @Option(names = "--events", description = "Zeros, notes, alarms, gaps and other events.")
        boolean events;

        @Option(names = "--rejected", description = "The input that was no frame, and why.")
        boolean rejected;
    }

    @Override
    public Integer call() {
        try (StoredRun run = StoredRun.open(runFile)) {
            if (run.simulated()) {
                err().println("The readings of " + runFile + " are simulated.");
            }
            CsvWriter csv = new CsvWriter(out());
            if (what.cycles) {
                CycleExports.cycles(run, units, csv, err()::println);
            } else if (what.rainflow != null) {
                CycleExports.rainflow(run, what.rainflow, units, csv);
            } else if (what.raw) {
                Exports.raw(run, csv);
            } else if (what.events) {
                Exports.events(run, csv);
            } else if (what.rejected) {
                Exports.rejected(run, csv);
            } else {
                Exports.readings(run, units, what.combined, csv);
            }
            csv.flush();
            run.missingEnd().ifPresent(err()::println);
            run.damage().forEach(err()::println);
            return run.damage().isEmpty() ? 0 : 1;
        }
    }
}
