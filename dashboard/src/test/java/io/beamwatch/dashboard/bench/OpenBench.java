package io.beamwatch.dashboard.bench;

import io.beamwatch.acquisition.lab.PublicData;
import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.Browser;
import io.beamwatch.dashboard.lab.WorkbenchPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Times a click on Open until Chromium shows the peak load of slab T13: a run never opened before, in a new workbench. */
public final class OpenBench {
    private static final int ROUNDS = 5;

    private OpenBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (int round = 0; round < ROUNDS; round++) {
            try (TemporaryFolder home = new TemporaryFolder()) {
                Path project = Files.createDirectory(home.folder().resolve("project"));
                CommandResult.of(
                        "import",
                        PublicData.path("slab-logs/T13.csv"),
                        "--test",
                        "../config/examples/slab-strip.yaml",
                        "--out",
                        project.resolve("T13.run"));
                try (BeamwatchProcess workbench = new BeamwatchProcess(
                                home.folder(), List.of(), List.of("-Dbeamwatch.noBrowser=true"), "open", project);
                        Browser browser = new Browser(home.folder(), WorkbenchPage.link(workbench))) {
                    browser.awaitText(".peak:not([role=columnheader])", "30.9");
                    Thread.sleep(1000);
                    long start = System.nanoTime();
                    browser.show("Open");
                    browser.awaitText("#ultimate", "30.94");
                    System.out.printf(Locale.ROOT, "%.2f s%n", (System.nanoTime() - start) / 1e9);
                }
            }
        }
    }
}
