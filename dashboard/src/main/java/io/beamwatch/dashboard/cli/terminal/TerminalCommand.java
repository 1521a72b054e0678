package io.beamwatch.dashboard.cli.terminal;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command. Its results go to standard output, and all else to standard error. It gives the exit status. */
public abstract class TerminalCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    protected PrintWriter out() {
        return spec.commandLine().getOut();
    }

    protected PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
