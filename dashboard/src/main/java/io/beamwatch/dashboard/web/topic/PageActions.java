package io.beamwatch.dashboard.web.topic;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.monitor.Alarm;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.acquisition.run.Zeroing;
import io.beamwatch.config.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All that can be done to a recording from its page. */
public final class PageActions {
    private static final int MAX_NOTE = 2000;

    private final Recording recording;

    private PageActions(Recording recording) {
        this.recording = recording;
    }

    /** The actions by name. The recording is ended through the given action. */
    public static Map<String, PageAction> of(Recording recording, Runnable end) {
        PageActions basic = new PageActions(recording);
        Map<String, PageAction> actions = new HashMap<>();
        actions.put("zero", basic::zero);
        actions.put(
                "undo-zero", request -> Map.of("text", Zeroing.undo(recording).text()));
        actions.put("acknowledge", basic::acknowledge);
        actions.put("note", basic::note);
        actions.put("end", request -> {
            end.run();
            return Map.of("text", "Ending the recording");
        });
        actions.putAll(FatigueTopics.actions(recording));
        actions.putAll(SensorTopics.actions(recording));
        actions.putAll(CalibrationActions.of(recording));
        return Map.copyOf(actions);
    }

    private Map<String, Object> zero(JsonNode request) {
        List<String> channels = new ArrayList<>();
        request.path("channels").forEach(channel -> channels.add(channel.asText()));
        if (channels.isEmpty()) {
            throw new InputException("Name the channels to zero");
        }
        if (recording.look(Monitor::underLoad) && !request.path("underLoad").asBoolean()) {
            throw new InputException("The beam is under load, and the zero was not confirmed for that");
        }
        return Map.of("text", Zeroing.zero(recording, channels).text());
    }

    private Map<String, Object> acknowledge(JsonNode request) {
        String name = request.path("alarm").asText();
        Alarm alarm = recording.look(monitor -> monitor.alarms().list()).stream()
                .filter(each -> each.name().equals(name) && each.state() == Alarm.State.ACTIVE)
                .findFirst()
                .orElseThrow(() -> new InputException("No alarm of that name is active"));
        Event event = new Alarm(name, Alarm.State.ACKNOWLEDGED, alarm.text()).event(recording.time());
        recording.add(event);
        return Map.of("text", event.text());
    }

    private Map<String, Object> note(JsonNode request) {
        String text = request.path("text").asText().strip();
        if (text.isEmpty() || text.length() > MAX_NOTE) {
            throw new InputException("A note holds from 1 to " + MAX_NOTE + " characters");
        }
        recording.add(Event.of(recording.time(), EventKind.NOTE, "", text));
        return Map.of("text", "Added the note");
    }
}
