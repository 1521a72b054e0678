package io.beamwatch.dashboard.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.Browser;
import io.beamwatch.dashboard.lab.WorkbenchPage;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class LoggerImportPageTest {
    @TempDir
    private Path home;

    @Test
    void filesDroppedTogetherOrOneAfterTheOtherEachBecomeTheirOwnRun() throws Exception {
        Path project = Files.createDirectory(home.resolve("beams"));
        String start = "t (s);Load (kN);Mid (mm)\n0;0,500;0,000\n1;";
        Path first = Files.writeString(home.resolve("a.csv"), start + "11,500;1,250\n");
        Path sameName = Files.writeString(home.resolve("a.txt"), start + "22,500;1,250\n");
        Path later = Files.writeString(home.resolve("b.csv"), "Load (kN);Mid (mm)\n1,500;1,000\n33,500;1,250\n");
        try (BeamwatchProcess workbench = WorkbenchPage.open(home, project);
                Browser browser = new Browser(home, WorkbenchPage.link(workbench))) {
            WorkbenchPage page = new WorkbenchPage(browser);
            page.drop(first, sameName);
            browser.awaitText("[data-field=Load]", "11.5");
            page.click("a.brand");
            page.drop(later);

            browser.awaitText(".notice", "choose the decimal mark");
            page.click(".notice button");
            assertThat(browser.driver().switchTo().activeElement().getDomAttribute("name"))
                    .isEqualTo("decimal");
            browser.screenshot("workbench-import-warning");

            for (int run = 0; run < 3; run++) {
                browser.click("Make the run");
                browser.click("Close");
            }
            browser.awaitText("[data-run='a.run'] .peak", "11.5");
            browser.awaitText("[data-run='a 2.run'] .peak", "22.5");
            browser.awaitText("[data-run='b.run'] .peak", "33.5");
            assertThat(browser.errors()).isEmpty();
        }
    }
}
