package io.beamwatch.dashboard.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.TestFiles;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A run and one ten times as long: the memory that recording holds, and the time of each command, in a 256 MB heap. */
public final class LengthBench {
    private static final int SHORT = 300_000;

    private LengthBench() {}

    public static void main(String[] args) throws Exception {
        for (int frames : new int[] {SHORT, 10 * SHORT}) {
            try (TemporaryFolder scratch = new TemporaryFolder()) {
                Path run = scratch.folder().resolve("a.run");
                System.out.printf(
                        Locale.ROOT,
                        "%,9d frames: live heap %.0f MB, export %.1f s, correlate %.1f s, report %.1f s%n",
                        frames,
                        record(scratch.folder(), run, frames),
                        seconds("export", run),
                        seconds("correlate", run),
                        seconds("report", run, "--out", scratch.folder().resolve("report.html")));
            }
        }
    }

    /** Records, and gives the megabytes of heap that are in use after a full collection. */
    private static double record(Path folder, Path run, int frames) throws Exception {
        Path lines = new WideRig(folder).write(folder.resolve("lines.csv"), frames);
        try (Cable cable = new Cable(folder.resolve("port"));
                BeamwatchProcess beamwatch = WideRig.record(folder, TestFiles.serial(cable.port()), run);
                InputStream in = Files.newInputStream(lines)) {
            while (in.available() > 0) {
                cable.send(in.readNBytes(1 << 16));
            }
            beamwatch.awaitStatus("/sources/daq/stored", frames);
            Thread.sleep(1000);
            String jcmd =
                    Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
            Process histogram =
                    new ProcessBuilder(jcmd, String.valueOf(beamwatch.process().pid()), "GC.class_histogram").start();
            String total = histogram
                    .inputReader(UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("Total"))
                    .findFirst()
                    .orElseThrow();
            assertThat(beamwatch.terminate()).isZero();
            return Double.parseDouble(total.replaceFirst(".* ", "")) / 1e6;
        }
    }

    private static double seconds(Object... command) throws Exception {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(BeamwatchProcess.command(List.of("-Xmx256m"), command))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(process.waitFor()).isZero();
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
