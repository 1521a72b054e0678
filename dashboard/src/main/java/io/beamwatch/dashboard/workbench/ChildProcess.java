package io.beamwatch.dashboard.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.config.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A beamwatch command in a process of its own, on the same Java as this one. Its output goes to a file. */
record ChildProcess(Process process, Path log) {
    private static final String MAIN = "io.beamwatch.dashboard.cli.Main";
    private static final Pattern PAGE = Pattern.compile("The page is at (\\S+)\\R");
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** With {@code detached}, it outlives this process and the terminal in which this one runs. */
    static ChildProcess start(Path folder, boolean detached, Map<String, String> environment, List<String> args)
            throws IOException {
        List<String> command = new ArrayList<>(detached ? detachment() : List.of());
        command.addAll(List.of(
                java(),
                "-XX:+UseSerialGC",
                "-Duser.home=" + System.getProperty("user.home"),
                "-D" + Workbench.NO_BROWSER + "=true"));
        Stream.of(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.add(MAIN);
        command.addAll(args);
        Path log = Files.createTempFile("beamwatch-" + args.get(0) + "-", ".log");
        log.toFile().deleteOnExit();
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        builder.environment().put("CLASSPATH", classPath());
        Process process = builder.start();
        process.getOutputStream().close();
        return new ChildProcess(process, log);
    }

    /** On Windows a child has no console in common with this process, so it needs nothing. */
    private static List<String> detachment() {
        if (File.separatorChar == '\\') {
            return List.of();
        }
        return Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(program -> Files.isExecutable(Path.of(program)))
                .map(List::of)
                .findFirst()
                .orElse(List.of("/bin/sh", "-c", "trap '' INT HUP; exec \"$@\"", "sh"));
    }

    private static String java() {
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        return (Files.exists(bin.resolve("javaw.exe")) ? bin.resolve("javaw.exe") : bin.resolve("java")).toString();
    }

    /** In full paths, since the child starts in another folder. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Waits until it serves its page, and gives the address. If it ends first, what it said is the mistake. */
    String awaitPage() throws IOException, InterruptedException {
        long start = System.nanoTime();
        while (System.nanoTime() - start < PATIENCE.toNanos()) {
            boolean ended = process.waitFor(50, TimeUnit.MILLISECONDS);
            Matcher page = PAGE.matcher(output());
            if (ended) {
                throw new InputException(output().strip());
            } else if (page.find()) {
                return page.group(1);
            }
        }
        throw new InputException("Its page has not come up in " + PATIENCE.toMinutes() + " minutes");
    }

    /** Waits for its end, and gives what it said. */
    CommandOutput awaitEnd() throws IOException, InterruptedException {
        if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            stop();
        }
        return new CommandOutput(process.waitFor(), output(), "");
    }

    void stop() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join().destroyForcibly();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }
}
