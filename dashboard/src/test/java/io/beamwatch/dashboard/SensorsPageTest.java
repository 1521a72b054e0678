package io.beamwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.Browser;
import io.beamwatch.dashboard.lab.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/** A faulty sensor, as the person at the test frame meets it. */
final class SensorsPageTest {
    private static final String PANEL = "[data-panel=channels]";

    @TempDir
    Path folder;

    /** Five frames a second. The front LVDT is set back by 3 mm at frame 200. */
    private static String lines(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> i * 200 + "," + i / 10.0 + "," + i / 50.0 + "," + (i / 50.0 - (i < 200 ? 0 : 3)) + "\n")
                .collect(Collectors.joining());
    }

    private static void decide(Browser browser, String channel, String choice) throws IOException {
        // The page hides its controls while the run is read again, as it is after a stitch.
        Await.until("the choices for " + channel + " can be opened", () -> {
            browser.driver()
                    .findElement(By.cssSelector("button[title$=' " + channel + "']"))
                    .click();
            return true;
        });
        browser.driver()
                .findElement(By.cssSelector("dialog [value=" + choice + "]"))
                .click();
        browser.screenshot("sensor-" + choice);
        browser.click("Apply");
    }

    @Test
    void aStepIsShownStitchedAndTheSensorLeftOutAndASlowSpikeNeverBecomesThePeak() throws Exception {
        Path run = folder.resolve("a.run");
        String front = "  front: {source: daq, field: 4, sensor: lvdt, x: 900 mm, scale: 1 mm}\n";
        try (Cable cable = new Cable(folder.resolve("port"));
                BeamwatchProcess beamwatch = new BeamwatchProcess(
                        folder,
                        "run",
                        TestFiles.small(
                                folder,
                                TestFiles.serial(cable.port()),
                                front + "alarms: [{name: heavy, when: load > 500 kN}]"),
                        "--out",
                        run);
                Browser browser = new Browser(folder, beamwatch.address())) {
            browser.awaitText("#banners", "Waiting for the first reading from daq");
            browser.show("Set-up");
            cable.send(lines(0, 100) + "20000,900,2,2\n");
            LockSupport.parkNanos(150_000_000);
            cable.send(lines(101, 250));
            browser.awaitText(PANEL, "Out: jumped by -3 mm on its own");
            browser.screenshot("sensor-out");
            beamwatch.awaitStatus("/alarms/0/state", "clear");

            decide(browser, "front", "stitch");
            browser.awaitText("[data-panel=events]", "Stitched the step of front at 40 s");
            Await.until("it is back in", () -> !browser.text(PANEL).contains("Out"));
            decide(browser, "mid", "leave-out");
            browser.awaitText(PANEL, "Left out");
            cable.send(lines(250, 301));
            beamwatch.awaitStatus("/sources/daq/stored", 301);
            assertThat(browser.errors()).isEmpty();
            assertThat(beamwatch.terminate()).isZero();
        }
        assertThat(CommandResult.of("export", run, "--combined").out()).endsWith("60,30,6,3,30,6\n");
        assertThat(CommandResult.of("export", run, "--events").out()).doesNotContain("heavy");
    }
}
