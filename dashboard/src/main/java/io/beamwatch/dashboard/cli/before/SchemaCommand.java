package io.beamwatch.dashboard.cli.before;

import io.beamwatch.config.read.TestFileSchema;
import io.beamwatch.dashboard.cli.terminal.TerminalCommand;
import io.beamwatch.dashboard.report.Json;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Prints the test file's JSON Schema, with which an editor completes its keys.")
public final class SchemaCommand extends TerminalCommand {
    @Override
    public Integer call() {
        out().println(Json.read(Json.EXACT.write(TestFileSchema.schema())).toPrettyString());
        return 0;
    }
}
