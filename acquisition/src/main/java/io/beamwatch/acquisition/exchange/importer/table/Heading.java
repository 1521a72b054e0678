package io.beamwatch.acquisition.exchange.importer.table;

import io.beamwatch.config.units.Unit;
import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What stands above a column.
 *
 * @param unit as the file spells it; empty if it gives none
 * @param full the name with all that the file adds to it: "Force (kN)", or a TDMS group and channel
 */
public record Heading(String name, String unit, String full) {
    private static final Pattern TIME = Pattern.compile(
            "(?iu)time|zeit|temps|tiempo|tempo|tijd|czas|godzina|čas|время|時間|时间|시간|elapsed|^(t|tid|x_value|seconds?|millis)$");

    private static final Pattern TIME_UNIT = Pattern.compile("(?iu)[mµμun]?s|m?se[ckg]s?|seconds?|min|h|d|days?");

    /** Spellings that loggers use and test files do not. */
    private static final Map<String, String> SPELLINGS = Map.of(
            "(?i)(micro|[μu])[_ -]?(m/m|in/in|strains?|eps|st|ε|e)|μ", "microstrain",
            "(?i)m/m|strain", "mm/mm",
            "(?i)newtons?", "N",
            "(?i)volts?|vdc", "V",
            "(?i)sec(ond)?s?|se[kg]", "s",
            "(?i)msec", "ms");

    public Heading(String name, String unit) {
        this(name, unit, name);
    }

    /** The unit that the logger means, if test files know it too. They would take nm for Nm. */
    public Optional<Unit> knownUnit() {
        String plain = Normalizer.normalize(unit, Normalizer.Form.NFKC);
        return Unit.find(SPELLINGS.entrySet().stream()
                        .filter(entry -> plain.matches(entry.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(plain))
                .filter(found -> !plain.equals("nm") && !plain.equals("mN"));
    }

    /** Whether the unit, or without one the name, says that the column counts time. */
    public boolean suggestsTime() {
        return unit.isEmpty()
                ? TIME.matcher(name).find()
                : TIME_UNIT.matcher(unit).matches();
    }
}
