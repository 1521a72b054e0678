package io.beamwatch.acquisition.condition;

import io.beamwatch.analysis.sensor.SensorFault;
import io.beamwatch.analysis.sensor.SensorTrust;
import java.util.List;

/**
 * The state of a channel.
 *
 * @param why its latest fault in a few words, or empty
 * @param reading its newest, whether that is used or not
 * @param spikes how many of its readings were lone spikes
 */
public record ChannelState(String name, SensorTrust standing, String why, double reading, long spikes) {
    /** The steps that could be stitched. */
    public List<SensorFault> steps() {
        return standing.faults().stream()
                .filter(fault -> fault.kind() == SensorFault.Kind.STEP)
                .toList();
    }
}
