package io.beamwatch.dashboard.web.topic;

import io.beamwatch.acquisition.condition.ChannelState;
import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.analysis.sensor.SensorTrust;
import io.beamwatch.config.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page is told of faulty sensors. */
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
}
