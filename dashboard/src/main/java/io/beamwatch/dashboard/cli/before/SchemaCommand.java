package io.beamwatch.dashboard.cli.before;

import io.beamwatch.config.read.TestFileSchema;
import io.beamwatch.dashboard.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "schema", description = "Prints the test file's JSON Schema, with which an editor completes its keys.")
public final class SchemaCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine()
                .getOut()
                .println(Json.read(Json.EXACT.write(TestFileSchema.schema())).toPrettyString());
    }
}
