package io.beamwatch.dashboard.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.web.PageWording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The workbench's "Detect the format", with an instrument on a pseudo-terminal. */
@Timeout(120)
final class DetectFormatTest {
    @TempDir
    private Path folder;

    private Cable cable;
    private RigActions rig;

    @BeforeEach
    void plugIn() throws IOException {
        cable = new Cable(folder.resolve("tty"));
        ProjectFolder project = new ProjectFolder(folder.toRealPath());
        rig = new RigActions(project, new Recorders(project, new FinishedRuns(project, folder)), folder);
    }

    @AfterEach
    void pullOut() {
        rig.close();
        cable.close();
    }

    @Test
    void aLoneQuestionIsAskedWithItsLineEndAndTheFormatIsKept() throws Exception {
        FutureTask<StringBuilder> meter = start(() -> {
            StringBuilder question = new StringBuilder();
            for (int next; (next = cable.received().read()) >= 0; ) {
                if (question.append((char) next).toString().endsWith("READ?\r")) {
                    cable.send("+1.25E-03VDC\r\n");
                }
            }
            return question;
        });
        RigActions.Detected found =
                rig.detect(testFile("line_end: cr, format: {type: polled, ask: \"READ?\", every: 2 s}"), "daq");
        meter.cancel(true);
        assertThat(found.heard()).contains("+1.25E-03VDC");
        assertThat(found.source())
                .isEqualTo(Map.of(
                        "baud", "115200", "format", Map.of("type", "polled", "ask", List.of("READ?"), "every", "2 s")));
    }

    @Test
    void typedFieldNamesAndTheUnitOfAnUnusualClockAreKept() throws Exception {
        Path test = testFile("format: {type: lines, fields: [tick, load, mid]}, time: {field: tick, unit: 10 ms}");
        FutureTask<RigActions.Detected> detect = start(() -> rig.detect(test, "daq"));
        long startNs = System.nanoTime();
        while (!detect.isDone()) {
            cable.send((System.nanoTime() - startNs) / 10_000_000 + ";15.2;3.41\n");
            Thread.sleep(50);
        }
        assertThat(detect.get().source())
                .isEqualTo(Map.of(
                        "baud", "115200",
                        "format", Map.of("type", "lines", "separator", ";", "fields", List.of("tick", "load", "mid")),
                        "time", Map.of("field", "tick", "unit", "10 ms")));
    }

    @Test
    void aMissingPortIsExplainedInTheWordsOfThePage() throws IOException {
        Path test = testFile("format: {type: lines}");
        cable.pullOut();
        String remedy = "choose the port from the list";
        assertThatThrownBy(() -> rig.detect(test, "daq"))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refusal -> assertThat(PageWording.of(refusal)).contains("there is no port", remedy));
        Await.until(
                "the live values say so too",
                () -> rig.listen(test, List.of("daq")).get(0).problem().contains(remedy));
    }

    private Path testFile(String keys) throws IOException {
        return Files.writeString(
                folder.toRealPath().resolve("t.yaml"),
                "sources: {daq: {type: serial, port: " + cable.port() + ", " + keys + "}}");
    }

    private static <T> FutureTask<T> start(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }
}
