package io.beamwatch.dashboard.web;

import static io.beamwatch.dashboard.web.WebServer.answer;
import static io.beamwatch.dashboard.web.WebServer.requireControl;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.run.operator.Photograph;
import io.beamwatch.acquisition.run.operator.RunEditor;
import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.report.Json;
import io.beamwatch.dashboard.web.topic.EditActions;
import io.beamwatch.dashboard.web.topic.PageAction;
import io.beamwatch.dashboard.web.topic.ProfilesTopic;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Serves the page. Each browser's stream has a thread of its own, so one that stalls holds up nobody else. */
public final class PageServer implements AutoCloseable {
    private static final int MAX_BROWSERS = 100;
    private static final int MAX_REQUEST_BYTES = 1 << 16;
    private static final long TICK_NS = 15_000_000;

    private record Access(boolean control) {}

    private volatile PageFeed feed;

    private final Semaphore seats = new Semaphore(MAX_BROWSERS);
    private final Javalin server;
    private volatile boolean closing;

    /** Starts serving. With tokens, every request needs one. Port 0 takes any that is free. */
    public PageServer(PageFeed feed, InetSocketAddress address, Optional<AccessTokens> tokens) {
        this.feed = feed;
        server = WebServer.start(address, tokens, this::configure);
    }

    public int port() {
        return server.port();
    }

    /** Shows the same run from another feed, as when its recording has ended. Open pages follow. */
    public void show(PageFeed other) {
        feed = other;
    }

    private void configure(JavalinConfig config) {

        config.http.maxRequestSize = MAX_REQUEST_BYTES;

        config.routes.get("/api/status", request -> answer(request, feed.status()));
        config.routes.get("/api/stream", this::stream);
        config.routes.get(
                "/api/moment", request -> answer(request, feed.comparison().at(row(request))));
        config.routes.get(
                "/api/profiles", request -> answer(request, ProfilesTopic.of(feed.comparison(), row(request))));
        new ReviewRoutes(() -> feed).routes().forEach(config.routes::get);
        config.routes.post("/api/photo", this::addPhotograph);
        config.routes.post("/api/{action}", this::act);
    }

    private void stream(Context request) {
        if (!seats.tryAcquire()) {
            throw new ServiceUnavailableResponse("More than " + MAX_BROWSERS + " browsers are watching.");
        }
        try {
            request.contentType("text/event-stream; charset=utf-8")
                    .header("Cache-Control", "no-store")
                    .header("X-Accel-Buffering", "no");
            OutputStream out = request.res().getOutputStream();

            send(out, PageFeed.event("access", new Access(WebServer.mayControl(request))));
            while (!closing) {
                PageFeed followed = feed;
                Supplier<String> news = followed.subscribe();
                while (!closing && followed.equals(feed)) {
                    send(out, news.get());
                    LockSupport.parkNanos(TICK_NS);
                }
            }
        } catch (IOException browserLeft) {
            // It asks again when it is back, and is sent everything afresh.
        } finally {
            seats.release();
        }
    }

    private static void send(OutputStream out, String events) throws IOException {
        if (!events.isEmpty()) {
            out.write(events.getBytes(UTF_8));
            out.flush();
        }
    }

    /** A frame that the page picks from its history. */
    private double[] row(Context request) {
        JsonNode values = Json.read(Objects.requireNonNullElse(request.queryParam("row"), "[]"));
        double[] row = new double[feed.comparison().columns().count()];
        Arrays.setAll(
                row,
                column -> values.path(column).isNumber() ? values.path(column).asDouble() : Double.NaN);
        return row;
    }

    private void addPhotograph(Context request) throws IOException {
        requireControl(request, "image/");
        RunEditor editor = feed.editor().orElseThrow(() -> new NotFoundResponse("That cannot be done to this run."));
        OptionalDouble begun = number(request, "time");
        String caption = Objects.requireNonNullElse(request.queryParam("text"), "");
        answer(
                request,
                EditActions.ObservedAnswer.of(
                        editor.photograph(begun, caption, Photograph.read(request.bodyInputStream()))));
    }

    /** A parameter of the query, if it is there. */
    static OptionalDouble number(Context request, String key) {
        String given = request.queryParam(key);
        if (given != null && !given.matches("-?\\d{1,20}(\\.\\d{1,30})?(e[+-]?\\d{1,2})?")) {
            throw new InputException(key + " must be a number");
        }
        return given == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(given));
    }

    private void act(Context request) {
        requireControl(request, ContentType.JSON);
        PageAction action = feed.actions().get(request.pathParam("action"));
        if (action == null) {
            throw new NotFoundResponse("That cannot be done to this run.");
        }
        answer(request, action.perform(Json.read(request.body())));
    }

    @Override
    public void close() {
        closing = true;
        server.stop();
    }
}
