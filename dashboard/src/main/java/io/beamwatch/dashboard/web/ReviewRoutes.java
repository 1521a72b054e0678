package io.beamwatch.dashboard.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.condition.SettingsHistory;
import io.beamwatch.acquisition.exchange.export.CsvWriter;
import io.beamwatch.acquisition.exchange.export.CycleExports;
import io.beamwatch.acquisition.exchange.export.Exports;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.RunPhotographs;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.acquisition.run.operator.Photograph;
import io.beamwatch.acquisition.run.review.RunReview;
import io.beamwatch.acquisition.run.window.RunWindows;
import io.beamwatch.analysis.correlate.Fit;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.dashboard.report.TestReport;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the Review screen reads from the run's file. Each route calls what a command calls, and changes nothing. */
final class ReviewRoutes {
    private static final String REPORT_POLICY =
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

    private record Results(List<String> cautions, Optional<Fit> fit) {}

    private record Change(int number, long at, String kind, String text, boolean takenBack) {}

    private final Supplier<PageFeed> feed;
    private final RunWindows windows;

    /** Each of these reads the whole run, so one at a time leaves the recording its share of the processor. */
    private final Object wholeRun = new Object();

    ReviewRoutes(Supplier<PageFeed> feed) {
        this.feed = feed;
        windows = new RunWindows(file());
    }

    /** By path. All are for GET. */
    Map<String, Handler> routes() {
        return Map.of(
                "/api/window",
                        request -> WebServer.answer(
                                request,
                                windows.window(
                                        PageServer.number(request, "from"),
                                        end(request),
                                        columns(request),
                                        feed.get().growing())),
                "/api/window.csv", this::windowAsCsv,
                "/api/changes", request -> WebServer.answer(request, changes()),
                "/api/photo/{name}", this::photo,
                "/api/results", this::results,
                "/api/report", this::report,
                "/api/export/{what}", this::export);
    }

    private Path file() {
        return feed.get().file();
    }

    private void windowAsCsv(Context request) throws IOException {
        TestFile test = feed.get().comparison().test();
        int[] columns = columns(request);
        OptionalDouble from = PageServer.number(request, "from");
        double to = end(request);
        Exports.columns(
                test,
                columns,
                download(request, "view"),
                out -> windows.readings(from, to, columns, feed.get().growing(), out));
    }

    private List<Change> changes() {
        try (RunReader run = RunReader.open(file())) {
            SettingsHistory history = new SettingsHistory(run.events());
            List<Event> changes = history.changes();
            return IntStream.range(0, changes.size())
                    .mapToObj(i -> {
                        Event change = changes.get(i);
                        return new Change(
                                i + 1,
                                change.at().toEpochMilli(),
                                change.kind(),
                                change.text(),
                                history.isTakenBack(change));
                    })
                    .toList();
        }
    }

    private void photo(Context request) {
        byte[] image = RunPhotographs.get(file(), request.pathParam("name"))
                .orElseThrow(() -> new NotFoundResponse("The run holds no such photograph."));
        request.contentType(Photograph.mediaType(image))
                .header("Cache-Control", "private, max-age=86400")
                .result(image);
    }

    private void results(Context request) {
        synchronized (wholeRun) {
            RunReview review = RunReview.of(file());
            Optional<Fit> fit = fit(request, review);
            WebServer.answer(request, new Results(review.cautions(), fit));
        }
    }

    private void report(Context request) {
        synchronized (wholeRun) {
            RunReview review = RunReview.of(file());
            String html = new TestReport(
                            review, fit(request, review), review.test().units())
                    .full(List.of())
                    .html();
            request.header("Content-Security-Policy", REPORT_POLICY)
                    .header("Cache-Control", "no-store")
                    .contentType("text/html; charset=utf-8")
                    .result(html);
        }
    }

    private static Optional<Fit> fit(Context request, RunReview review) {
        return Optional.ofNullable(request.queryParam("fit"))
                .map(keys -> review.fit(Stream.of(keys.split(",", -1))
                        .map(String::strip)
                        .filter(key -> !key.isEmpty())
                        .toList()));
    }

    private void export(Context request) throws IOException {
        String what = request.pathParam("what");
        BiConsumer<StoredRun, CsvWriter> export = switch (what) {
            case "readings" -> (run, csv) -> Exports.readings(run, run.test().units(), true, csv);
            case "cycles" -> (run, csv) -> CycleExports.cycles(run, run.test().units(), csv, note -> {});
            case "raw" -> Exports::raw;
            case "events" -> Exports::events;
            default -> throw new NotFoundResponse("There is no such export.");
        };
        try (StoredRun run = StoredRun.open(file())) {
            CsvWriter csv = download(request, what);
            export.accept(run, csv);
            csv.flush();
        }
    }

    /** The file's name says so if the readings are simulated. */
    private CsvWriter download(Context request, String what) throws IOException {
        String stem =
                String.valueOf(file().getFileName()).replaceFirst("\\.run$", "").replaceAll("[^\\w.-]", "_");
        try (StoredRun run = StoredRun.open(file())) {
            String name = stem + "-" + what + (run.simulated() ? "-simulated" : "") + ".csv";
            request.contentType("text/csv; charset=utf-8")
                    .header("Content-Disposition", "attachment; filename=\"" + name + "\"");
        }
        return new CsvWriter(new OutputStreamWriter(request.outputStream(), UTF_8));
    }

    private static double end(Context request) {
        return PageServer.number(request, "to").orElse(Double.POSITIVE_INFINITY);
    }

    private static int[] columns(Context request) {
        String list = String.valueOf(request.queryParam("columns"));
        if (!list.matches("[\\d,]{1,1000}")
                || Stream.of(list.split(",", -1)).anyMatch(each -> each.isEmpty() || each.length() > 4)) {
            throw new InputException("Give the columns as numbers with commas between them");
        }
        return Stream.of(list.split(",", -1)).mapToInt(Integer::parseInt).toArray();
    }
}
