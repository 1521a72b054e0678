package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Quantity;
import io.beamwatch.config.units.Unit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices that the unit beside a number has changed, as when someone presses an instrument's unit button. The number is
 * not converted, since a lost byte also turns kN into N.
 */
final class UnitCheck {
    /** Units that instruments show and a test file does not take. A mass stands for its weight. */
    private static final Map<String, Unit> OTHERS = Stream.of(
                    new Unit("kg", Dimension.FORCE, 9.80665),
                    new Unit("g", Dimension.FORCE, 9.80665e-3),
                    new Unit("gf", Dimension.FORCE, 9.80665e-3),
                    new Unit("t", Dimension.FORCE, 9806.65),
                    new Unit("oz", Dimension.FORCE, 0.278),
                    new Unit("ozf", Dimension.FORCE, 0.278),
                    new Unit("klb", Dimension.FORCE, 4448.2216152605),
                    new Unit("dan", Dimension.FORCE, 10),
                    new Unit("mil", Dimension.LENGTH, 0.0254),
                    new Unit("bar", Dimension.STRESS, 0.1),
                    new Unit("c", Dimension.OTHER, 1),
                    new Unit("f", Dimension.OTHER, 5.0 / 9))
            .collect(Collectors.toMap(Unit::symbol, unit -> unit));

    private static final Pattern WORD = Pattern.compile(" *+°?([\\p{L}/]{1,12}?)(?:DC|AC)?(?![\\p{L}/])");
    private static final int MOST_WORDS = 1000;

    private final RequiredFields required;
    private final FrameSink sink;
    private final Map<String, String> first = new HashMap<>();
    private final Map<String, Optional<Unit>> words = new HashMap<>();

    UnitCheck(RequiredFields required, FrameSink sink) {
        this.required = required;
        this.sink = sink;
    }

    /** Why a field's number is no reading, given the text that follows it; null if it is one. */
    @Nullable
    String problem(String field, String following) {
        Matcher word = WORD.matcher(following);
        Quantity scale = required.scales().get(field);
        Unit unit = scale != null && word.lookingAt() ? unit(word.group(1)).orElse(null) : null;
        if (scale == null || unit == null) {
            return null;
        }
        String symbol = word.group(1);
        String before = first.computeIfAbsent(field, name -> sink.firstUnit(name, symbol));
        if (unit.dimension() == scale.unit().dimension() && unit.size() == Math.abs(scale.value())) {
            // This is the unit that the test file expects, so the first was the mistake.
            first.put(field, symbol);
            return null;
        }
        return unit(before)
                        .filter(was -> was.dimension() == unit.dimension() && was.size() != unit.size())
                        .isPresent()
                ? "field " + field + " is in " + symbol + ", and was in " + before + ": set the instrument back"
                : null;
    }

    private Optional<Unit> unit(String symbol) {
        if (words.size() > MOST_WORDS) {
            words.clear();
        }
        return words.computeIfAbsent(
                symbol,
                word -> Optional.ofNullable(OTHERS.get(word.toLowerCase(Locale.ROOT)))
                        .or(() -> Unit.find(word)));
    }
}
