package io.beamwatch.dashboard.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fills a project with tests and runs of one small beam, which is predicted to carry about 40 kN. */
record SampleProject(Path root) {
    private static final String BEAM = """
            beamwatch: 1
            name: %s
            specimen:
              section: {shape: rectangle, width: 150 mm, height: 250 mm}
              concrete: {strength: 32 MPa}
              bars: [{count: 2, diameter: 12 mm, depth: 215 mm, yield: 500 MPa}]
            setup: {span: 2400 mm, loading: {type: three-point}}
            """;
    static final String RIG = """
            sources: {daq: {type: file, time: {field: 1, unit: s}}}
            channels:
              load: {source: daq, field: 2, sensor: load-cell, scale: 1 kN}
              mid: {source: daq, field: 3, sensor: lvdt, x: 1200 mm, scale: 1 mm}
            """;

    Path test(String path, String title, String moreKeys) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        return Files.writeString(root.resolve(path), BEAM.formatted(title) + moreKeys);
    }

    void run(String path, String title, double peakKn, boolean fails) throws IOException {
        Path test = test(path + ".yaml", title, "");
        run(path, test, peakKn, fails);
        Files.delete(test);
    }

    /** The load rises to its peak. Then the beam fails, or is unloaded. */
    void run(String path, Path test, double peakKn, boolean fails) throws IOException {
        Path wired = Files.writeString(test.resolveSibling("wired.yaml"), Files.readString(test) + RIG);
        Path log = Files.writeString(
                test.resolveSibling("log.csv"),
                IntStream.range(0, 100)
                        .mapToObj(i -> {
                            double load = peakKn * (i <= 80 ? i / 80.0 : (100 - i) / 20.0);
                            return i + "," + load + "," + (fails ? peakKn * i / 80 : load) / 4 + "\n";
                        })
                        .collect(Collectors.joining("", "t,F,w\n", "")));
        CommandResult result = CommandResult.of("import", log, "--test", wired, "--out", root.resolve(path));
        assertThat(result.status()).as(result.err()).isZero();
        Files.delete(wired);
        Files.delete(log);
    }
}
