package io.beamwatch.dashboard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the archive of classes with which Java starts faster (class-data sharing). It holds only for one Java and one
 * path of the jars, so it is made on the user's PC, in the folder that the launcher names.
 *
 * <p>Java ignores an archive that is out of date, but crashes on one that is cut short. So the file's name is its size,
 * and the launchers check that.
 */
final class ClassArchive {
    private static final String FOLDER = System.getProperty("beamwatch.archives", "");
    private static final int DELAY_SECONDS = 20;
    private static final int MAX_STEP_MINUTES = 5;

    private ClassArchive() {}

    /** Calls {@link #renew} once a command that goes on, such as the workbench, has finished starting. */
    static void renewLater() {
        if (isWanted()) {
            CompletableFuture.delayedExecutor(DELAY_SECONDS, TimeUnit.SECONDS).execute(ClassArchive::renew);
        }
    }

    /** Starts making the archive in the background, if Java could use none. */
    static void renew() {
        try {
            if (isWanted() && isFirstAttemptThisHour(Path.of(FOLDER))) {
                java(Path.of(FOLDER), ClassArchive.class.getName(), FOLDER)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
        } catch (IOException e) {
            // As a rule the folder is read-only. Commands then start at their ordinary speed.
        }
    }

    /** The launcher says whether it found an archive, and Java whether it could use it. */
    private static boolean isWanted() {
        return !FOLDER.isEmpty()
                && !(Boolean.getBoolean("beamwatch.archived")
                        && System.getProperty("java.vm.info", "").contains("sharing"));
    }

    /** The limit keeps two starts from both making it, and a failure from costing time at every start. */
    private static boolean isFirstAttemptThisHour(Path folder) throws IOException {
        return attemptFile(Files.createDirectories(folder)).createNewFile();
    }

    private static File attemptFile(Path folder) {
        return folder.resolve("attempt-" + TimeUnit.MILLISECONDS.toHours(System.currentTimeMillis()))
                .toFile();
    }

    /** Makes the archive in the folder that is given, and removes everything else from it. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        attemptFile(folder).createNewFile();
        Path work = Files.createTempDirectory(folder, "work");
        Path archive = work.resolve("archive");
        try {
            await(java(
                    work,
                    "-XX:DumpLoadedClassList=classes",
                    "-Duser.home=" + work,
                    "-Djava.io.tmpdir=" + work,
                    "-Dbeamwatch.noBrowser=true",
                    Rehearsal.class.getName()));
            await(java(work, "-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=archive"));
            // Java makes it read-only. It must be on the disk before it has its name, in case the power fails.
            archive.toFile().setWritable(true);
            try (RandomAccessFile written = new RandomAccessFile(archive.toFile(), "rw")) {
                written.getFD().sync();
            }
            archive = Files.move(archive, folder.resolve(Files.size(archive) + ".jsa"), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            List<Path> kept = List.of(archive, attemptFile(folder).toPath());
            try (Stream<Path> files = Files.walk(folder)) {
                files.filter(file -> !(folder.equals(file.getParent()) && kept.contains(file)))
                        .map(Path::toFile)
                        .sorted(Comparator.reverseOrder())
                        .forEach(File::delete);
            }
        }
    }

    private static ProcessBuilder java(Path directory, String... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder;
    }

    private static void await(ProcessBuilder command) throws IOException, InterruptedException {
        Process step = command.start();
        if (!step.waitFor(MAX_STEP_MINUTES, TimeUnit.MINUTES) || step.exitValue() != 0) {
            step.destroyForcibly();
            throw new IOException("The archive of classes could not be made");
        }
    }

    /** Runs the common commands on made-up readings in the current folder, so that Java lists the classes they load. */
    static final class Rehearsal {
        private Rehearsal() {}

        public static void main(String[] args) throws IOException, InterruptedException {
            System.setProperty("java.awt.headless", "true");
            try (InputStream test = Objects.requireNonNull(Main.class.getResourceAsStream("/tests/demo-static.yaml"))) {
                Files.writeString(Path.of("t.yaml"), new String(test.readAllBytes(), UTF_8).replace("${PORT}", "1"));
            }
            Files.write(
                    Path.of("t.csv"),
                    IntStream.range(0, 200)
                            .mapToObj(row -> row * 100 + ("," + row / 100.0).repeat(8))
                            .toList());
            StringWriter said = new StringWriter();
            Stream.of(
                            "predict t.yaml",
                            "predict t.yaml --json",
                            "import t.csv --test t.yaml --out t.run",
                            "report t.run --out t.html")
                    .forEach(command -> run(command, Writer.nullWriter()));
            // The workbench prints nothing until it has started, and does not end by itself.
            CompletableFuture<Void> workbench = CompletableFuture.runAsync(() -> run("open . --port 0", said));
            while (!workbench.isDone() && said.toString().isEmpty()) {
                Thread.sleep(100);
            }
            System.exit(0);
        }

        private static void run(String command, Writer out) {
            if (Main.execute(new PrintWriter(out), new PrintWriter(System.err, true, UTF_8), command.split(" ", -1))
                    != 0) {
                System.exit(1);
            }
        }
    }
}
