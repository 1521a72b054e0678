package io.beamwatch.config.rig;

import java.util.List;

/** The instruments and their channels, in the order written. The first source keeps the run's time. */
public record Rig(List<Source> sources, List<Channel> channels) {
    public static final int MAX_CHANNELS = 512;

    /** The highest position that a field of a frame may have. */
    public static final int MAX_FIELDS = 1024;

    /** The channels that read a field of this source, so no sums. */
    public List<Channel> channelsOf(Source source) {
        return channels.stream()
                .filter(channel -> !channel.isSum() && channel.source().equals(source.name()))
                .toList();
    }

    /** The index of the first channel that holds the controller's cycle number, or -1. */
    public int cycleChannel() {
        return channels.stream().map(Channel::sensor).toList().indexOf(new Sensor.CycleNumber());
    }

    /** The index of a channel, or -1. */
    public int indexOf(String channel) {
        return channels.stream().map(Channel::name).toList().indexOf(channel);
    }
}
