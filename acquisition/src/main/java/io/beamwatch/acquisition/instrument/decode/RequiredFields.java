package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.DeviceTime;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.table.NoReading;
import io.beamwatch.config.units.Quantity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a source that the test file names.
 *
 * @param all those of the time, the sequence number and the channels
 * @param scales what one raw unit of each channel's field is
 */
record RequiredFields(Optional<DeviceTime> time, List<String> all, Map<String, Quantity> scales) {

    RequiredFields(Source source, List<Channel> channels) {
        this(
                source.time(),
                Stream.of(
                                source.time().map(DeviceTime::field).stream(),
                                source.sequence().stream(),
                                channels.stream().flatMap(channel -> channel.fields().stream()))
                        .flatMap(Function.identity())
                        .distinct()
                        .toList(),
                channels.stream().collect(Collectors.toMap(Channel::field, Channel::scale, (first, other) -> first)));
    }

    /** Whether this field is the time, written as a date. */
    boolean isDate(String field) {
        return time.isPresent() && time.get().dated() && time.get().field().equals(field);
    }

    /** Why these values are no frame for want of a time; null if they have it or need none. */
    @Nullable
    String missingTime(Map<String, Double> values) {
        return time.isEmpty()
                        || NoReading.isReading(values.getOrDefault(time.get().field(), Double.NaN))
                ? null
                : "it has no time in " + time.get().field();
    }
}
