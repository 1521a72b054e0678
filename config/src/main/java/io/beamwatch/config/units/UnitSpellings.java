package io.beamwatch.config.units;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How loggers and instruments write units, in addition to the spellings of {@link Unit} that a test file takes.
 *
 * <p>Internal: it may change in any release.
 */
public final class UnitSpellings {
    private static final String MICROSTRAIN = "(micro|[μu])[_ -]?(m/m|in/in|strains?|eps|st|ε|e)|μ";

    /** A regular expression for the units of time that have more than one letter. */
    public static final String TIME =
            "[mµμun]s|m?se[ckg]s?|(?:milli|micro)(?:s|sec(?:ond)?s?)|seconds?|sekunden|min(?:s|ute[sn]?)?|h(?:ou)?rs?|stunden|days?";

    /** A regular expression for the units of force, length and strain that cannot be mistaken for a label in a name. */
    public static final String MECHANICAL =
            "kN|kips?|lbf|kgf|mm|inch(?:es)?|u[em]|µ[εem]|(?:micro|u)strain|(?:milli|centi)met(?:er|re)s?|kilonewtons?";

    /** Regular expressions for other spellings, each with the symbol that a test file has for it. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry(MICROSTRAIN, "microstrain"),
            Map.entry("m/m|strain", "mm/mm"),
            Map.entry("millimet(er|re)s?", "mm"),
            Map.entry("centimet(er|re)s?", "cm"),
            Map.entry("newtons?", "N"),
            Map.entry("kilonewtons?", "kN"),
            Map.entry("volts?|vdc", "V"),
            Map.entry("sec(ond)?s?|se[kg]|sekunden", "s"),
            Map.entry("msecs?|milli(s|sec(ond)?s?)", "ms"),
            Map.entry("micro(s|sec(ond)?s?)", "us"),
            Map.entry("min(s|ute[sn]?)", "min"),
            Map.entry("h(ou)?rs?|stunden", "h"));

    /** Units on an instrument's display that a test file does not take. A mass stands for its weight. */
    private static final List<Unit> DISPLAY_ONLY = List.of(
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
            new Unit("f", Dimension.OTHER, 5.0 / 9));

    private static final String SIMPLE =
            "[kMGmμunhcd]?(m|N|Pa|V|A|W|J|s|g|Hz|l|Nm|bar|rad|Ω|ohms?)|in(ch|ches)?|ft|min|[hdKCFt]"
                    + "|[°º] ?[CFK]?|deg(rees?)?[ _]?[CFK]?|%( ?RH)?|‰|lbf?|lbs|kips?|[kt]g?f|tonf?|[kp]si|rpm|ppm|dB|[VA][AD]C"
                    + "|m?se[ckg]s?|(second|minute|hour|hr|day|newton|volt|cycle|segment|count)s?|zyklen|segmente|ciclos|unitless"
                    + "|(micro|[μu])[_ -]?(m|in)|" + MICROSTRAIN;

    /** A simple unit, or a product or quotient of such units. */
    private static final Pattern ANY = Pattern.compile(
            "(?iu)(" + SIMPLE + ")\\^?[23]?([-/·*. ](" + SIMPLE + ")\\^?[23]?){0,3}|1/(" + SIMPLE + ")");

    private UnitSpellings() {}

    /** Whether a word is a unit of any quantity, even one that beamwatch cannot convert. */
    public static boolean isUnit(String word) {
        return word.length() <= 24
                && ANY.matcher(Normalizer.normalize(word.replace('˚', '°'), Normalizer.Form.NFKC))
                        .matches();
    }

    /** The test file's unit that a logger means by a word. */
    public static Optional<Unit> inFile(String word) {
        String plain = Normalizer.normalize(word, Normalizer.Form.NFKC);
        return Unit.find(SYNONYMS.entrySet().stream()
                .filter(synonym -> plain.matches("(?i)" + synonym.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(plain));
    }

    /** The unit that an instrument means by the word after a number. */
    public static Optional<Unit> onDisplay(String word) {
        return DISPLAY_ONLY.stream()
                .filter(unit -> unit.symbol().equalsIgnoreCase(word))
                .findFirst()
                .or(() -> Unit.find(word));
    }
}
