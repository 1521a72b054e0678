package io.beamwatch.dashboard.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.Browser;
import io.beamwatch.dashboard.lab.WorkbenchPage;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WindowType;

/** Finished runs under the workbench's own address. */
final class RunPageTest {
    @TempDir
    private Path home;

    @Test
    void anyNumberOfTabsFollowARunAndFindARestartedWorkbench() throws Exception {
        Path project = Files.createDirectories(home.resolve("beams/50% #1"));
        Path run = project.resolve("a+b; é.run");
        Files.copy(Path.of("src/test/resources/runs/format-1.run"), run);

        try (BeamwatchProcess workbench = WorkbenchPage.open(home, project.getParent());
                Browser browser = new Browser(home, WorkbenchPage.link(workbench))) {
            WorkbenchPage page = new WorkbenchPage(browser);
            page.click("a.folder");
            browser.show("Open");
            browser.awaitText("#bar", "a+b; é.run");
            String address = browser.driver().getCurrentUrl();
            // A browser has six connections to one address.
            for (int tab = 2; tab <= 8; tab++) {
                browser.driver().switchTo().newWindow(WindowType.TAB).get(address);
                browser.awaitText("#state", "Recorded");
            }
            assertThat(workbench.process().children()).isEmpty();
            assertThat(browser.errors()).isEmpty();

            workbench.kill();
            browser.awaitText("#offline", "does not answer");
            try (BeamwatchProcess again = workbench.again()) {
                assertThat(CommandResult.of("amend", run, "--note", "Made elsewhere")
                                .status())
                        .isZero();
                browser.awaitText("[data-panel=observations]", "Made elsewhere");
                Await.until(
                        "the notice has gone", () -> browser.text("#offline").isEmpty());
                assertThat(WorkbenchPage.link(again)).isEqualTo(WorkbenchPage.link(workbench));

                Files.delete(run);
                browser.awaitText("#banners", "renamed or removed");
            }
        }
    }
}
