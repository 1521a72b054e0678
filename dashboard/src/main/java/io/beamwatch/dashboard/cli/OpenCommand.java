package io.beamwatch.dashboard.cli;

import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.cli.page.PageLinks;
import io.beamwatch.dashboard.cli.page.StopSignals;
import io.beamwatch.dashboard.workbench.CommandOutput;
import io.beamwatch.dashboard.workbench.ProjectFolder;
import io.beamwatch.dashboard.workbench.Workbench;
import io.beamwatch.dashboard.workbench.WorkbenchLock;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code beamwatch open}. With no arguments it is what a double-click starts. */
@Command(name = "open", description = "Opens the workbench: a folder of tests and runs, in the browser.")
final class OpenCommand implements Callable<Integer> {
    /** The browser keeps a page's settings by its port, so the same one is tried first. */
    private static final int USUAL_PORT = 8079;

    private static final long FAREWELL_MS = 300;

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "FOLDER",
            description =
                    "Default: the current folder if it holds a test or a run, or else beamwatch in your home folder.")
    private @Nullable Path folder;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The page's port. Default: 8079, or else any that is free.")
    private @Nullable Integer port;

    @Override
    public Integer call() throws IOException, InterruptedException {
        ProjectFolder project = folder == null ? usualFolder() : ProjectFolder.of(folder);
        PrintWriter out = spec.commandLine().getOut();
        try (WorkbenchLock lock = new WorkbenchLock(project.root())) {
            Optional<String> running = lock.linkOfAnother().filter(link -> port == null);
            if (running.isPresent()) {
                show(project, running.get(), out);
                return 0;
            }
            CountDownLatch stop = new CountDownLatch(1);
            StopSignals.onStop(signal -> stop.countDown());
            try (Workbench workbench = new Workbench(project, freePort(), OpenCommand::execute, stop::countDown)) {
                lock.leave(workbench.link());
                show(project, workbench.link(), out);
                out.println("End it with Quit on the page, or with Ctrl-C. Recordings go on.");
                stop.await();
                Thread.sleep(FAREWELL_MS);
            }
        }
        return 0;
    }

    private static void show(ProjectFolder project, String link, PrintWriter out) {
        out.println("The workbench is open on " + project.root());
        out.println("The page is at " + link);
        PageLinks.open(link);
    }

    private static ProjectFolder usualFolder() throws IOException {
        ProjectFolder current = ProjectFolder.of(Path.of("."));
        return Files.isWritable(current.root()) && current.hasTestsOrRuns()
                ? current
                : ProjectFolder.of(Files.createDirectories(Path.of(System.getProperty("user.home"), "beamwatch")));
    }

    private int freePort() {
        int wanted = port == null ? USUAL_PORT : port;
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(Workbench.loopback(wanted));
            return wanted;
        } catch (IOException | IllegalArgumentException e) {
            if (port == null) {
                return 0;
            }
            throw new InputException(
                    "The page cannot be served on port " + port + " (" + e.getMessage()
                            + "): choose another with --port",
                    e);
        }
    }

    private static CommandOutput execute(List<String> args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
        return new CommandOutput(status, out.toString(), err.toString());
    }
}
