package io.beamwatch.config.rig;

import io.beamwatch.config.units.Dimension;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that each cycle has, and that a rule can watch.
 *
 * @param signal for a least or greatest value or a range: {@code load}, {@code deflection} or a channel; otherwise empty
 */
public record CycleValue(Measure measure, String signal, Dimension dimension) {
    public enum Measure {
        MIN(null),
        MAX(null),
        RANGE(null),
        STIFFNESS(Dimension.STIFFNESS),
        STIFFNESS_LOSS(Dimension.RATIO),
        PERMANENT_DEFLECTION(Dimension.LENGTH),
        FREQUENCY(Dimension.FREQUENCY);

        /** Empty where it is that of the signal. */
        private final Optional<Dimension> dimension;

        Measure(@Nullable Dimension dimension) {
            this.dimension = Optional.ofNullable(dimension);
        }
    }

    /** Its name in a rule: {@code frequency}, or {@code load_range}. */
    public String name() {
        return (signal.isEmpty() ? "" : signal + "_") + measure.name().toLowerCase(Locale.ROOT);
    }

    public static Stream<CycleValue> all(Rig rig) {
        return Stream.of(Measure.values())
                .flatMap(measure -> measure.dimension
                        .map(own -> Stream.of(new CycleValue(measure, "", own)))
                        .orElseGet(() -> Stream.concat(
                                rig.channels().stream()
                                        .map(channel -> new CycleValue(measure, channel.name(), channel.dimension())),
                                Stream.of(Fatigue.Control.values())
                                        .map(result -> new CycleValue(measure, result.word(), result.dimension)))));
    }

    /** The one of this name, unless a channel has that name. */
    public static Optional<CycleValue> named(String name, Rig rig) {
        return rig.indexOf(name) >= 0
                ? Optional.empty()
                : all(rig).filter(value -> value.name().equals(name)).findFirst();
    }
}
