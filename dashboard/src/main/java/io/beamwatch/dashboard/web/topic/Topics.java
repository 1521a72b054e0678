package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.monitor.Monitor;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The topics that a run has, live or recorded. */
public final class Topics {
    private static final long HISTORY_MS = 100;

    private Topics() {}

    public static List<Topic> all() {
        List<Topic> basic = List.of(
                new Topic("test", 0, TestMessage::version, TestMessage::of),
                new Topic("history", HISTORY_MS, HistoryMessage::version, HistoryMessage::new),
                new Topic("alarms", 0, monitor -> monitor.alarms().list(), monitor -> Map.of("list", alarms(monitor))),
                new Topic("now", 0, Monitor::latest, Topics::now),
                new Topic("events", 0, monitor -> List.of(monitor, monitor.eventCount()), Topics::events));
        return Stream.of(basic, FatigueTopics.all(), SensorTopics.all(), MilestoneTopics.all())
                .flatMap(List::stream)
                .toList();
    }

    /** Each alarm's name, state and cause. */
    public static List<Map<String, String>> alarms(Monitor monitor) {
        return monitor.alarms().list().stream()
                .map(alarm ->
                        Map.of("name", alarm.name(), "state", alarm.state().word(), "text", alarm.text()))
                .toList();
    }

    private static Object now(Monitor monitor) {
        return Map.of(
                "moment", monitor.comparison().at(monitor.latest()),
                "deflectionError", monitor.deflectionError(),
                "peak", monitor.overview().peak().orElse(new double[0]),
                "underLoad", monitor.underLoad());
    }

    private static Object events(Monitor monitor) {
        return Map.of(
                "list", monitor.events().stream().map(Topics::event).toList(),
                "count", monitor.eventCount(),
                "simulated", monitor.simulated(),
                "undoable", monitor.lastZero().map(Event::subject).orElse(""));
    }

    private static Object event(Event event) {
        return Map.of(
                "time", event.time(), "at", event.at().toEpochMilli(), "kind", event.kind(), "text", event.text());
    }
}
