package io.beamwatch.dashboard.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
public record CommandResult(int status, String out, String err) {
    /** Runs a command inside this process. */
    public static CommandResult of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(args).map(String::valueOf).toArray(String[]::new);
        return new CommandResult(
                Main.execute(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }
}
