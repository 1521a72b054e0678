package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.units.Quantity;
import io.beamwatch.config.units.Unit;
import io.beamwatch.config.units.UnitSpellings;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Notices that the unit beside a number has changed, as when someone presses an instrument's unit button. The number is
 * not converted, since a lost byte also turns kN into N.
 */
final class UnitCheck {

    private static final Pattern WORD = Pattern.compile(" *+°?([\\p{L}/]{1,12}?)(?:DC|AC)?(?![\\p{L}/])");
    private static final int MAX_CACHED_WORDS = 1000;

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
            // This is the unit that the test file expects, so the first unit was the wrong one.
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
        if (words.size() > MAX_CACHED_WORDS) {
            words.clear();
        }
        return words.computeIfAbsent(symbol, UnitSpellings::onDisplay);
    }
}
