package io.beamwatch.dashboard.bench;

import io.beamwatch.acquisition.instrument.simulate.Simulation;
import io.beamwatch.acquisition.instrument.simulate.StaticSimulation;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A simulated beam under a rig of 32 channels, which sends a time in milliseconds and 32 noisy counts a line. */
final class WideRig {
    static final int CHANNELS = 32;

    private static final int OFFSET = 500_000;

    private final TestFile test;
    private final Simulation beam;
    private final double[] values = new double[CHANNELS];

    WideRig(Path folder) throws IOException {
        test = TestFileReader.read(testFile(folder, "type: file"));
        beam = new StaticSimulation(test, 1);
    }

    /** Writes the test file for a link, with a specimen and alarms, so that every frame is compared. */
    static Path testFile(Path folder, String link) throws IOException {
        String example = Files.readString(Path.of("../config/examples/cfrp-beam.yaml"));
        StringBuilder yaml = new StringBuilder(example.substring(0, example.indexOf("\nsources:")));
        yaml.append(
                "\nsources:\n  daq: {" + link + ", format: {type: lines}, time: {field: 1, unit: ms}}\nchannels:\n");
        for (int channel = 0; channel < CHANNELS; channel++) {
            String sensor = channel == 0
                    ? "load-cell, scale: 1 N"
                    : channel < 4
                            ? "lvdt, x: " + (channel - 1) * 1200 + " mm, scale: 0.0001 mm"
                            : "strain-gauge, x: " + channel / 4 * 300 + " mm, depth: " + channel % 4 * 80
                                    + " mm, scale: 0.05 microstrain";
            yaml.append("  c%d: {source: daq, field: %d, zero: %d, sensor: %s}\n"
                    .formatted(channel, channel + 2, OFFSET, sensor));
        }
        yaml.append(
                "alarms:\n  - {name: strain, when: c19 > 2 %}\n  - {name: soft, when: deflection_error > 50 %, for: 5 s}\n");
        return Files.writeString(folder.resolve("wide.yaml"), yaml);
    }

    /** A line of a test that takes so many frames from rest to failure. */
    StringBuilder line(long frame, long frames) {
        beam.sample(beam.duration() * (double) frame / (double) frames, values);
        StringBuilder line = new StringBuilder().append(frame);
        for (int channel = 0; channel < CHANNELS; channel++) {
            line.append(',')
                    .append(OFFSET
                            + Math.round(values[channel]
                                    / test.rig().channels().get(channel).scale().value()));
        }
        return line.append('\n');
    }

    /** Writes a whole test's lines. */
    Path write(Path file, long frames) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (long frame = 0; frame < frames; frame++) {
                out.append(line(frame, frames));
            }
        }
        return file;
    }

    /** Starts a recording as the launcher would, and waits until its source is open. */
    static BeamwatchProcess record(Path folder, String link, Path run) throws IOException {
        return record(System.getProperty("java.class.path"), folder, link, run);
    }

    static BeamwatchProcess record(String classPath, Path folder, String link, Path run) throws IOException {
        BeamwatchProcess beamwatch = new BeamwatchProcess(
                folder, List.of(), List.of("-Xmx256m", "-cp", classPath), "run", testFile(folder, link), "--out", run);
        beamwatch.awaitStatus("/sources/daq/state", "waiting");
        return beamwatch;
    }
}
