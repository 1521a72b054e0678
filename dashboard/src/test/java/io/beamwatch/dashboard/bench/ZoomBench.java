package io.beamwatch.dashboard.bench;

import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.cli.after.Runs;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import io.beamwatch.dashboard.lab.Browser;
import io.beamwatch.dashboard.web.RecordedFeed;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** Times windows of a long fatigue run in Review, from the gesture until Chromium has drawn them. The argument gives the cycles. */
public final class ZoomBench {
    private static final int WINDOWS = 60;

    /** Drags over a share of the time line or the chart, and answers with the milliseconds until the chart is painted. */
    private static final String DRAG = """
        const [which, from, to, done] = arguments;
        const charts = document.querySelectorAll('[data-panel=explorer] .chart');
        const over = charts[which].querySelector('.u-over');
        const box = over.getBoundingClientRect();
        const stroke = CanvasRenderingContext2D.prototype.stroke;
        const start = performance.now();
        CanvasRenderingContext2D.prototype.stroke = function (...path) {
          if (charts[0].contains(this.canvas)) {
            CanvasRenderingContext2D.prototype.stroke = stroke;
            requestAnimationFrame(() => setTimeout(() => done(Math.round(performance.now() - start))));
          }
          stroke.apply(this, path);
        };
        over.setPointerCapture = () => {};
        for (const [type, share] of [['pointerdown', from], ['pointerup', to]]) {
          over.dispatchEvent(new PointerEvent(type, { clientX: box.left + share * box.width, clientY: box.top + 5 }));
        }
        """;

    private ZoomBench() {}

    public static void main(String[] args) throws Exception {
        long cycles = args.length > 0 ? Long.parseLong(args[0]) : 2_000_000;
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Path run = Runs.simulated(
                    scratch.folder().resolve("a.run"),
                    TestFileReader.read("bench", FatigueBench.TEST.formatted(cycles, 1), Map.of()),
                    Double.POSITIVE_INFINITY);
            // A recording caches its page as it ends.
            try (StoredRun stored = StoredRun.open(run)) {
                RecordedFeed.cache(stored, stored.monitor(event -> {}));
            }
            for (String label : List.of("The first time", "From the cache")) {
                try (BeamwatchProcess view =
                        new BeamwatchProcess(scratch.folder(), List.of(), List.of("-Xmx256m"), "view", run)) {
                    long startNs = System.nanoTime();
                    try (InputStream answer = URI.create(view.address() + "api/window?columns=0,1")
                            .toURL()
                            .openStream()) {
                        answer.readAllBytes();
                    }
                    System.out.printf(
                            Locale.ROOT,
                            "%s, the index is ready in %.1f s%n",
                            label,
                            (System.nanoTime() - startNs) / 1e9);
                    if (label.contains("cache")) {
                        zoom(scratch.folder(), view);
                    }
                }
            }
        }
    }

    /** Again and again, from a random part of the run down to single readings. */
    private static void zoom(Path folder, BeamwatchProcess view) throws Exception {
        try (Browser browser = new Browser(folder, view.address() + "#review")) {
            Await.until("the run is drawn", () -> browser.pixels("[data-panel=explorer]", "measured") > 100);
            Random random = new Random(1);
            long[] ms = new long[WINDOWS];
            for (int i = 0; i < WINDOWS; i++) {
                boolean deepest = browser.text("#resolution").matches("Every reading: \\d+");
                double from = 0.05 + 0.5 * random.nextDouble();
                ms[i] = (Long) browser.driver()
                        .executeAsyncScript(DRAG, deepest ? 1 : 0, from, from + random.nextDouble(0.1, 0.4));
                Thread.sleep(200);
            }
            browser.screenshot("zoom-bench");
            Arrays.sort(ms);
            System.out.printf(
                    Locale.ROOT,
                    "%d windows drawn: median %d ms, second longest %d ms, longest %d ms%n",
                    WINDOWS,
                    ms[WINDOWS / 2],
                    ms[WINDOWS - 2],
                    ms[WINDOWS - 1]);
        }
    }
}
