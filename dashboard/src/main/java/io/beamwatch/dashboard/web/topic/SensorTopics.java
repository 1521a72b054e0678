package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.condition.ChannelState;
import io.beamwatch.acquisition.condition.Correction;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.analysis.sensor.SensorFault;
import io.beamwatch.analysis.sensor.SensorTrust;
import io.beamwatch.config.InputException;
import io.beamwatch.config.Wording;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the page is told of faulty sensors, and what can be done about them. */
final class SensorTopics {
    private static final long PERIOD_MS = 100;

    /** The reading is there only for a channel whose column of the frame is empty. */
    private record Row(
            String state,
            String why,
            boolean stitchable,
            @Nullable Double reading,
            long spikes) {}

    private SensorTopics() {}

    static List<Topic> all() {
        return List.of(new Topic("sensors", PERIOD_MS, SensorTopics::rows, SensorTopics::rows));
    }

    private static Object rows(Monitor monitor) {
        return monitor.channels().stream().map(SensorTopics::row).toList();
    }

    private static Row row(ChannelState channel) {
        SensorTrust.State state = channel.standing().state();
        boolean used = state == SensorTrust.State.SOUND || state == SensorTrust.State.FLAGGED;
        return new Row(
                Wording.key(state),
                channel.why(),
                !channel.steps().isEmpty(),
                used ? null : channel.reading(),
                channel.spikes());
    }

    static Map<String, PageAction> actions(Recording recording) {
        return Map.of(
                "leave-out", action(recording, channel -> Correction.now(Correction.Kind.LEAVE_OUT, channel.name())),
                "let-in", action(recording, channel -> Correction.now(Correction.Kind.LET_IN, channel.name())),
                "stitch", action(recording, channel -> stitch(recording, channel)));
    }

    private static PageAction action(Recording recording, Function<ChannelState, Correction> decision) {
        return request -> {
            recording.refuseWhileCatchingUp();
            String name = request.path("channel").asText();
            ChannelState channel = recording.look(Monitor::channels).stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException("There is no channel " + name));
            Event event = decision.apply(channel).event(recording.time());
            recording.add(event);
            return Map.of("text", event.text());
        };
    }

    private static Correction stitch(Recording recording, ChannelState channel) {
        List<SensorFault> steps = channel.steps();
        if (steps.isEmpty()) {
            throw new InputException(channel.name() + " has no step to stitch");
        }
        if (!recording.disk().problem().isEmpty()) {
            throw new InputException("A step can be stitched only when the disk takes readings again");
        }
        return Correction.stitch(
                channel.name(), steps.get(0).time(), steps.get(steps.size() - 1).time());
    }
}
