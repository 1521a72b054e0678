package io.beamwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Broker;
import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.acquisition.lab.PublicData;
import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.Browser;
import io.beamwatch.dashboard.lab.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A real logger's file, T13 of the BMCS Group at RWTH Aachen, from the wire to the page and the export. */
final class StaticTestEndToEndTest {
    private static final int FRAMES = 6810;

    @TempDir
    Path folder;

    @Test
    void aSlabTestDownASerialCableIsStoredAndDrawnOverItsPrediction() throws Exception {
        byte[] log = Files.readAllBytes(PublicData.path("slab-logs/T13.csv"));
        Path run = folder.resolve("t13.run");
        try (Cable cable = new Cable(folder.resolve("port"));
                BeamwatchProcess beamwatch = new BeamwatchProcess(
                        folder,
                        "run",
                        TestFiles.example(
                                folder,
                                "slab-strip.yaml",
                                "/dev/ttyUSB0",
                                cable.port().toString()),
                        "--out",
                        run)) {
            beamwatch.awaitStatus("/sources/daq/state", "waiting");
            cable.send(log);
            beamwatch.awaitStatus("/sources/daq/stored", FRAMES);
            assertThat(beamwatch.status().at("/sources/daq/rejected").asInt()).isEqualTo(3);
            try (Browser late = new Browser(folder, beamwatch.address())) {
                late.awaitText("#peak", "30.94");
                late.awaitText(".readout:has(#peak)", "at 128.0 mm");
                Await.until("the measured curve is drawn", () -> late.pixels("[data-panel=curve]", "measured") > 1500);
                assertThat(late.pixels("[data-panel=curve]", "predicted")).isGreaterThan(300);
                late.screenshot("t13");
                assertThat(late.errors()).isEmpty();
            }
            assertThat(beamwatch.terminate()).isZero();
        }
        assertPeak(run);
        assertThat(CommandResult.of("export", run, "--rejected").out())
                .contains("Zeit;Kraft;Weg")
                .hasLineCount(4);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(file -> file.toString().contains("t13.run")))
                    .containsExactly(run);
        }
    }

    @Test
    void theSameTestThroughMosquittoGivesTheSameRun() throws Exception {
        List<String> lines = Files.readAllLines(PublicData.path("slab-logs/T13.csv"));
        Path run = folder.resolve("t13.run");
        try (Broker broker = new Broker(folder)) {
            Path test = TestFiles.example(
                    folder,
                    "slab-strip.yaml",
                    "(?s)type: serial.*?115200",
                    "type: mqtt\n    url: " + broker.url() + "\n    topic: lab/slab");
            try (BeamwatchProcess beamwatch = new BeamwatchProcess(folder, "run", test, "--out", run)) {
                beamwatch.awaitStatus("/sources/daq/state", "waiting");
                broker.publish("lab/slab", lines);
                beamwatch.awaitStatus("/sources/daq/stored", FRAMES);
                assertThat(beamwatch.terminate()).isZero();
            }
        }
        assertPeak(run);
    }

    @Test
    void theDemoShowsStrainOverDepthAndSaysThatItIsSimulated() throws Exception {
        Path run = folder.resolve("demo.run");
        try (BeamwatchProcess demo = new BeamwatchProcess(folder, "demo", "--speed", 15, "--out", run);
                Browser browser = new Browser(folder, demo.address())) {
            browser.awaitText("#state", "Ended");
            browser.awaitText("#simulated", "Simulated");
            // An ended test shows its peak, which here lies beyond the prediction. The End key goes to the last
            // reading.
            browser.show("Live");
            browser.awaitText(".readout:has(#load)", "at the peak");
            browser.type("input[type=range]", Keys.END.toString());
            Await.until(
                    "the neutral axis is shown",
                    () -> browser.text("[data-panel=sections] .axes")
                            .matches("Neutral axis: \\d+ mm measured, \\d+ mm predicted"));
            Await.until("the fitted plane is drawn", () -> browser.pixels("[data-panel=sections]", "measured") > 500);
            assertThat(browser.pixels("[data-panel=sections]", "concrete")).isGreaterThan(5000);
            browser.screenshot("demo");
            assertThat(browser.errors()).isEmpty();
        }
        assertThat(CommandResult.of("export", run).err()).contains("simulated");
    }

    private static void assertPeak(Path run) {
        List<String> csv = CommandResult.of("export", run).out().lines().toList();
        assertThat(csv.get(0)).isEqualTo("time [s],load [kN],front [mm],back [mm],top [microstrain]");
        assertThat(csv).hasSize(1 + FRAMES);
        double[] peak = csv.stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .max(Comparator.comparingDouble(row -> row[1]))
                .orElseThrow();
        assertThat(peak[1]).isCloseTo(30.939, within(0.0005));
        assertThat((peak[2] + peak[3]) / 2).isCloseTo(128.0, within(0.05));
    }
}
