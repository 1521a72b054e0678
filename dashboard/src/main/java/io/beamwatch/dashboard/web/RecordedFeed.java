package io.beamwatch.dashboard.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.journal.RunCaches;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.acquisition.run.operator.RunEditor;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.config.rig.Source;
import io.beamwatch.dashboard.report.Json;
import io.beamwatch.dashboard.web.topic.BandTopic;
import io.beamwatch.dashboard.web.topic.EditActions;
import io.beamwatch.dashboard.web.topic.PageAction;
import io.beamwatch.dashboard.web.topic.Topic;
import io.beamwatch.dashboard.web.topic.Topics;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** A run from its file. What the page is sent is cached in the run, so that a long one opens at once the next time. */
public final class RecordedFeed implements PageFeed {
    private static final String PAGE = "page";
    private static final String STATUS = "status";

    /** Raise this when a topic's messages change, so that pages cached before are made again. */
    private static final int MESSAGES_VERSION = 6;

    private static final int CALLS_A_HEARTBEAT = 16;

    /** The run as it was when it was last read. */
    private record Content(Comparison comparison, String messages, JsonNode status, String damage) {}

    private final Path file;
    private final String state;
    private final RunEditor editor;
    private volatile Content content;

    /** Reads the run, unless its page is cached. */
    public RecordedFeed(StoredRun run) {
        this(run, "recorded");
    }

    private RecordedFeed(StoredRun run, String state) {
        this.state = state;
        file = run.file();
        editor = RunEditor.of(file, this::readAgain);
        content = read(run);
    }

    /** For the page that watched the run being recorded. */
    public static RecordedFeed justEnded(StoredRun run) {
        return new RecordedFeed(run, "ended");
    }

    private static Content read(StoredRun run) {
        Optional<byte[]> cachedPage = RunCaches.get(run.file(), PAGE, stamp(run));
        Optional<byte[]> cachedStatus = RunCaches.get(run.file(), STATUS, stamp(run));
        List<String> texts = cachedPage.isPresent() && cachedStatus.isPresent()
                ? List.of(new String(cachedPage.get(), UTF_8), new String(cachedStatus.get(), UTF_8))
                : cache(run, run.monitor(event -> {}));
        return new Content(
                new Comparison(run.test()), texts.get(0), Json.read(texts.get(1)), String.join(" ", run.damage()));
    }

    private void readAgain() {
        try (StoredRun run = StoredRun.open(file)) {
            content = read(run);
        }
    }

    /** Keeps the page of a run for which this is the monitor, and gives its messages and status. */
    public static List<String> cache(StoredRun run, Monitor monitor) {
        StringBuilder messages = new StringBuilder();
        for (Topic topic : Topics.all()) {
            Topic.news(topic.message().apply(monitor), null)
                    .forEach(part -> messages.append(PageFeed.event(topic.name(), part)));
        }
        Map<String, Status.SourceCounts> sources = new LinkedHashMap<>();
        for (Source source : run.test().rig().sources()) {
            long frames = run.frames(source.name());
            sources.put(
                    source.name(),
                    new Status.SourceCounts("disconnected", frames, frames, 0, Optional.empty(), Optional.empty()));
        }
        String status = Json.PAGE.write(Status.of(monitor, sources, Optional.empty(), Optional.empty()));
        if (run.damage().isEmpty()) {
            RunCaches.put(run.file(), PAGE, stamp(run), messages.toString().getBytes(UTF_8));
            RunCaches.put(run.file(), STATUS, stamp(run), status.getBytes(UTF_8));
        }
        return List.of(messages.toString(), status);
    }

    private static String stamp(StoredRun run) {
        return MESSAGES_VERSION + "/" + RecordedFeed.class.getPackage().getImplementationVersion() + "/" + run.stamp();
    }

    @Override
    public Supplier<String> subscribe() {
        AtomicLong calls = new AtomicLong();
        AtomicBoolean bandSent = new AtomicBoolean();
        AtomicReference<Content> sent = new AtomicReference<>();
        return () -> {
            Content now = content;
            boolean fresh = !now.equals(sent.getAndSet(now));
            Health health = new Health(
                    state,
                    System.currentTimeMillis(),
                    String.valueOf(file.getFileName()),
                    true,
                    new Status.Disk("", 0),
                    now.damage,
                    List.of(),
                    List.of());
            Optional<Object> band = BandTopic.message(now.comparison);
            boolean hadBand = bandSent.getAndSet(band.isPresent()) && !fresh;
            return (calls.getAndIncrement() % CALLS_A_HEARTBEAT == 0 ? PageFeed.event("health", health) : "")
                    + (fresh ? now.messages : "")
                    + (band.isEmpty() || hadBand ? "" : PageFeed.event("band", band.get()));
        };
    }

    @Override
    public Object status() {
        return content.status;
    }

    @Override
    public Comparison comparison() {
        return content.comparison;
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public boolean growing() {
        return false;
    }

    @Override
    public Optional<RunEditor> editor() {
        return Optional.of(editor);
    }

    @Override
    public Map<String, PageAction> actions() {
        return EditActions.of(editor);
    }
}
