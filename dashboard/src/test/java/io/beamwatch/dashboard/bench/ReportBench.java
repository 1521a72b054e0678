package io.beamwatch.dashboard.bench;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Reports on a fatigue run and on one ten times as long, each in a process whose heap is capped. */
public final class ReportBench {
    private static final String HEAP = "-Xmx64m";

    private ReportBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("report-bench");
        for (int frames : new int[] {1_000_000, 10_000_000}) {
            Path run = folder.resolve(frames + ".run");
            Path report = folder.resolve(frames + ".html");
            record(run, frames);
            long start = System.nanoTime();
            int status = new ProcessBuilder(BeamwatchProcess.command(List.of(HEAP), "report", run))
                    .inheritIO()
                    .start()
                    .waitFor();
            System.out.printf(
                    Locale.ROOT,
                    "%,d simulated frames: status %d with %s, %.1f s, a report of %,d kB%n",
                    frames,
                    status,
                    HEAP,
                    (System.nanoTime() - start) / 1e9,
                    Files.size(report) / 1000);
            Files.delete(run);
            Files.delete(report);
        }
        Files.delete(folder);
    }

    /** Twenty frames a cycle, on a beam that softens slowly. */
    private static void record(Path run, int frames) throws IOException {
        String yaml =
                "beamwatch: 1\nname: Long\ntest: {type: fatigue, load: {min: 10 kN, max: 50 kN}, frequency: 2 Hz}\n";
        Random noise = new Random(1);
        try (Recording recording =
                Recording.create(run, TestFileReader.read("long", yaml + PublicCurves.RIG.formatted(900), Map.of()))) {
            recording.add(Event.of(0, EventKind.SIMULATED, "", "The readings are simulated"));
            for (int first = 0; first < frames; first += 10_000) {
                double[] time = IntStream.range(first, first + 10_000)
                        .mapToDouble(i -> i / 40.0)
                        .toArray();
                double[] load = Arrays.stream(time)
                        .map(t -> 30 - 20 * Math.cos(4 * Math.PI * t) + 0.05 * noise.nextGaussian())
                        .toArray();
                double[] mid = IntStream.range(0, time.length)
                        .mapToDouble(i -> load[i] / 10 * (1 + 0.01 * Math.log1p(time[i])))
                        .toArray();
                recording.add(new Frames(
                        "daq", List.of(Field.named("load"), Field.named("mid")), time, new double[][] {load, mid}));
            }
        }
    }
}
