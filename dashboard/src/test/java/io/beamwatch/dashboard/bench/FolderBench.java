package io.beamwatch.dashboard.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.WorkbenchPage;
import io.beamwatch.dashboard.report.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Lists a folder of simulated runs, 500 unless another number is given, in a workbench that has just started. */
public final class FolderBench {
    private static final int FRAMES = 5000;
    private static final String BEAM = """
            beamwatch: 1
            name: Beam
            specimen:
              section: {shape: rectangle, width: 150 mm, height: 250 mm}
              concrete: {strength: 32 MPa}
              bars: [{area: 226 mm2, depth: 215 mm, yield: 500 MPa}]
            setup: {span: 2400 mm, loading: {type: three-point}}
            """;

    private FolderBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int runs = args.length > 0 ? Integer.parseInt(args[0]) : 500;
        try (TemporaryFolder home = new TemporaryFolder()) {
            Path project = Files.createDirectory(home.folder().resolve("project"));
            Path first = project.resolve("0.run");
            record(first);
            for (int i = 1; i < runs; i++) {
                Files.copy(first, project.resolve(i + ".run"));
            }
            System.out.printf(Locale.ROOT, "%d runs of %,d simulated frames%n", runs, FRAMES);
            list("Never seen before", home.folder(), project, runs);
            list("At the next start", home.folder(), project, runs);
        }
    }

    private static void list(String when, Path home, Path project, int runs) throws IOException, InterruptedException {
        try (BeamwatchProcess workbench =
                new BeamwatchProcess(home, List.of(), List.of("-Dbeamwatch.noBrowser=true"), "open", project)) {
            String token = "Bearer " + WorkbenchPage.link(workbench).replaceFirst(".*=", "");
            long start = System.nanoTime();
            double listed = Double.NaN;
            for (int summed = 0; summed < runs; ) {
                JsonNode rows = Json.read(workbench
                                .post("list", "{}", "Authorization", token)
                                .body())
                        .path("runs");
                listed = Double.isNaN(listed) && rows.size() == runs ? (System.nanoTime() - start) / 1e9 : listed;
                summed = rows.findValues("summary").size();
                Thread.sleep(summed < runs ? 400 : 0);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s: listed in %.2f s, with every curve and peak in %.2f s%n",
                    when,
                    listed,
                    (System.nanoTime() - start) / 1e9);
            workbench.terminate();
        }
    }

    private static void record(Path run) throws IOException {
        double[] time = IntStream.range(0, FRAMES).mapToDouble(i -> i / 10.0).toArray();
        double[] mid = Arrays.stream(time).map(t -> t / 20).toArray();
        double[] load = Arrays.stream(mid)
                .map(deflection -> 40 * Math.tanh(deflection / 8))
                .toArray();
        try (Recording recording =
                Recording.create(run, TestFileReader.read("beam", BEAM + PublicCurves.RIG.formatted(1200), Map.of()))) {
            recording.add(Event.of(0, EventKind.SIMULATED, "", "The readings are simulated"));
            recording.add(new Frames(
                    "daq", List.of(Field.named("load"), Field.named("mid")), time, new double[][] {load, mid}));
        }
    }
}
