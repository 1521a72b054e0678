package io.beamwatch.dashboard.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/**
 * The time of {@code predict} and {@code report} as processes, and of {@code open} until it gives its address.
 *
 * <p>Arguments: the number of repeats; then launchers, which take turns. The default is {@code bin/beamwatch}.
 */
public final class StartupBench {
    private StartupBench() {}

    public static void main(String[] args) throws Exception {
        int repeats = args.length > 0 ? Integer.parseInt(args[0]) : 5;
        List<String> launchers = args.length > 1 ? List.of(args).subList(1, args.length) : List.of("../bin/beamwatch");
        try (TemporaryFolder scratch = new TemporaryFolder();
                InputStream stored = new GZIPInputStream(
                        Files.newInputStream(Path.of("src/test/resources/runs/format-1-static.run.gz")))) {
            Path folder = scratch.folder();
            Files.copy(stored, folder.resolve("b.run"));
            Files.copy(Path.of("../config/examples/cfrp-beam.yaml"), folder.resolve("b.yaml"));
            for (String launcher : launchers) {
                seconds(folder, launcher, "predict b.yaml");
            }
            // A zip's first command leaves its archive of classes being made.
            ProcessHandle.allProcesses()
                    .filter(process -> process.info().commandLine().orElse("").contains(".cli.ClassArchive "))
                    .forEach(process -> process.onExit().join());
            for (String command : List.of("predict b.yaml", "report b.run --out b.html", "open . --port 0")) {
                Map<String, List<Double>> times = new LinkedHashMap<>();
                for (int i = 0; i < repeats; i++) {
                    for (String launcher : launchers) {
                        times.computeIfAbsent(launcher, name -> new ArrayList<>())
                                .add(seconds(folder, launcher, command));
                    }
                }
                times.forEach((launcher, seconds) -> {
                    seconds.sort(null);
                    System.out.printf(
                            Locale.ROOT,
                            "%-26s %5.2f s (%.2f to %.2f)  %s%n",
                            command,
                            seconds.get(repeats / 2),
                            seconds.get(0),
                            seconds.get(repeats - 1),
                            launcher);
                });
            }
        }
    }

    private static double seconds(Path folder, String launcher, String command)
            throws IOException, InterruptedException {
        Files.deleteIfExists(folder.resolve("b.html"));
        List<String> words =
                new ArrayList<>(List.of(Path.of(launcher).toAbsolutePath().toString()));
        words.addAll(List.of(command.split(" ", -1)));
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_OPTS", "-Dbeamwatch.noBrowser=true -Duser.home=" + folder);
        long startNs = System.nanoTime();
        Process process = builder.start();
        boolean serves = process.inputReader().lines().anyMatch(line -> line.contains("http://127.0.0.1"));
        long endNs = System.nanoTime();
        if (serves) {
            process.destroy();
        }
        assertThat(process.waitFor() == 0 || serves).as(command + " succeeds").isTrue();
        return (endNs - startNs) / 1e9;
    }
}
