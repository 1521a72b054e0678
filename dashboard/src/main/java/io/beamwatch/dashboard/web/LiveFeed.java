package io.beamwatch.dashboard.web;

import io.beamwatch.acquisition.run.operator.OperatorActions;
import io.beamwatch.acquisition.instrument.SourceHealth;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.BackgroundService;
import io.beamwatch.acquisition.run.DiskStatus;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.dashboard.web.topic.BandTopic;
import io.beamwatch.dashboard.web.topic.PageAction;
import io.beamwatch.dashboard.web.topic.PageActions;
import io.beamwatch.dashboard.web.topic.Topic;
import io.beamwatch.dashboard.web.topic.Topics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** A run as it is recorded. */
public final class LiveFeed implements PageFeed {

    private static final long HEALTH_MS = 250;

    private final Recording recording;
    private final Map<String, PageAction> actions;
    private final List<BackgroundService> companions;
    private final Broadcast broadcast;
    private volatile boolean ended;

    /** A feed whose page ends the recording through the given action. */
    public LiveFeed(Recording recording, List<BackgroundService> companions, Runnable end) {
        this.recording = recording;
        this.companions = companions;
        actions = PageActions.of(new OperatorActions(recording), end);
        List<Topic> topics = new ArrayList<>(Topics.all());
        topics.add(BandTopic.topic());
        topics.add(new Topic("health", HEALTH_MS, monitor -> new Object(), monitor -> health()));
        broadcast = new Broadcast(recording, topics);
    }

    /** Tells the browsers that the run is closed. */
    public void markEnded() {
        ended = true;
    }

    @Override
    public Supplier<String> subscribe() {
        return broadcast.subscribe();
    }

    private Object health() {
        DiskStatus disk = recording.disk();
        return Map.of(
                "state",
                ended ? "ended" : recording.catchingUp() ? "catching-up" : "live",
                "clock",
                System.currentTimeMillis(),
                "file",
                String.valueOf(recording.file().getFileName()),
                "disk",
                Map.of("problem", disk.problem(), "lost", disk.lost()),
                "fault",
                recording.fault(),
                "companions",
                reports(),
                "sources",
                recording.health().stream()
                        .map(source -> detailed(source, disk))
                        .toList());
    }

    private List<BackgroundService.Report> reports() {
        return companions.stream()
                .flatMap(companion -> companion.reports().stream())
                .toList();
    }

    private static Object detailed(SourceHealth source, DiskStatus disk) {
        Map<String, Object> details = counts(source, disk);
        details.put("name", source.source());
        details.put("address", source.address());
        details.put("stale", source.stale());
        details.put("silentSeconds", source.silentSeconds());
        details.put(
                "lastRejected",
                source.lastRejected().stream()
                        .map(input -> Map.of(
                                "text",
                                input.text()
                                        .substring(0, Math.min(200, input.text().length())),
                                "reason",
                                input.get("reason")))
                        .toList());
        return details;
    }

    private static Map<String, Object> counts(SourceHealth source, DiskStatus disk) {
        Map<String, Object> counts = new LinkedHashMap<>();
        counts.put("state", source.state().name().toLowerCase(Locale.ROOT));
        counts.put("frames", source.frames());
        counts.put("stored", disk.stored().getOrDefault(source.source(), 0L));
        counts.put("rejected", source.rejected());
        counts.put("duplicates", source.duplicates());
        counts.put("problem", source.problem());
        return counts;
    }

    @Override
    public Object status() {
        DiskStatus disk = recording.disk();
        Map<String, Object> sources = new LinkedHashMap<>();
        recording.health().forEach(source -> sources.put(source.source(), counts(source, disk)));
        Map<String, Object> status = recording.look(monitor -> Status.of(sources, monitor));
        status.put("disk", Map.of("problem", disk.problem(), "lost", disk.lost()));
        status.put("companions", reports());
        return status;
    }

    @Override
    public Comparison comparison() {
        return recording.look(Monitor::comparison);
    }

    @Override
    public Map<String, PageAction> actions() {
        return ended ? Map.of() : actions;
    }
}
