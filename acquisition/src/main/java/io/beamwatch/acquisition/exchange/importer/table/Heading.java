package io.beamwatch.acquisition.exchange.importer.table;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands above a column.
 *
 * @param unit as the file spells it; empty if it gives none
 * @param full the name with all that the file adds to it: "Force (kN)", or a TDMS group and channel
 */
public record Heading(String name, String unit, String full) {
    /** The number that spreadsheets give to 1 January 1970. */
    public static final int DAYS_TO_1970 = 25_569;

    private static final Pattern TIME = Pattern.compile(
            "(?iu)time|zeit|temps|tiempo|tempo|tijd|czas|godzina|čas|время|時間|时间|시간|elapsed|epoch|^(t|ts|tid)$");
    private static final Pattern DATE = Pattern.compile("(?iu)^(date|datum|fecha|day$|tag$|日付|日期|дата)");
    private static final Pattern CLOCK_FORMAT = Pattern.compile("\\b(d{1,3}|hh?|mm?|min)(:[a-z]{1,3})+\\b");
    private static final String TIME_UNITS =
            "[mµμun]s|m?se[ckg]s?|(?:milli|micro)(?:s|sec(?:ond)?s?)|seconds?|sekunden|min(?:s|ute[sn]?)?|h(?:ou)?rs?|stunden|days?";
    private static final Pattern TIME_UNIT = Pattern.compile("(?iu)[shd]|" + TIME_UNITS);

    /** A name that is a unit of time, or that ends in one: millis, t_s, elapsedMs, Time/min. */
    private static final Pattern TIME_IN_NAME = Pattern.compile("(?iu)(?:(" + TIME_UNITS
            + ")|(?:t|age|.*(?:time|stamp|zeit|elapsed|temps|tiempo|tempo|duration|epoch|unix))"
            + "(?:[\\W_]+(?:in[ _])?([shd]|" + TIME_UNITS + ")|(" + TIME_UNITS + ")))\\W*");

    /** After a name, a single letter is more often a label than a unit. */
    private static final Pattern UNIT_IN_NAME = Pattern.compile(
            "(?iu)(?:.+[_ ](kN|kips?|lbf|kgf|mm|inch(?:es)?|u[em]|µ[εem]|(?:micro|u)strain)|.*(?:load|force|kraft)_((?-i)N|lbs?)|.*(?:defl|disp|lvdt)\\w*_(in))");

    private static final Pattern NO_FORCE =
            Pattern.compile("(?i)lvdt|lvit|displ?|defl|dial|weg|pot\\b|strain|^sg|dms|crack|slip");

    /** Spellings that loggers use and test files do not. */
    private static final Map<String, String> SPELLINGS = Map.of(
            "(?i)(micro|[μu])[_ -]?(m/m|in/in|strains?|eps|st|ε|e)|μ", "microstrain",
            "(?i)m/m|strain", "mm/mm",
            "(?i)newtons?", "N",
            "(?i)volts?|vdc", "V",
            "(?i)sec(ond)?s?|se[kg]|sekunden", "s",
            "(?i)msecs?|milli(s|sec(ond)?s?)", "ms",
            "(?i)micro(s|sec(ond)?s?)", "us",
            "(?i)min(s|ute[sn]?)", "min",
            "(?i)h(ou)?rs?|stunden", "h");

    public Heading(String name, String unit) {
        this(name, unit, name);
    }

    /** The unit that the logger means, if test files know it too. They would take nm for Nm. */
    public Optional<Unit> knownUnit() {
        String plain = Normalizer.normalize(meantUnit(), Normalizer.Form.NFKC);
        return Unit.find(SPELLINGS.entrySet().stream()
                        .filter(entry -> plain.matches(entry.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(plain))
                .filter(found -> !plain.equals("nm") && !plain.equals("mN"));
    }

    /** The unit, or else the one in the name. In "LVDT (N)" and "Load (S)" the letter is a side of the beam. */
    private String meantUnit() {
        if (!unit.isEmpty()) {
            boolean side = unit.equals("N")
                    ? NO_FORCE.matcher(name).find()
                    : unit.matches("[SMHD]")
                            && !name.isEmpty()
                            && !TIME.matcher(name).find();
            return side ? "" : unit;
        } else if (name.equals("X_Value")) {
            // LabVIEW's name for its seconds.
            return "s";
        }
        return Stream.of(TIME_IN_NAME.matcher(name), UNIT_IN_NAME.matcher(name))
                .filter(words -> name.length() < 80 && words.matches() && !name.matches("(?i)min|us|ns"))
                .flatMap(words -> IntStream.rangeClosed(1, words.groupCount()).mapToObj(words::group))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    /** Whether the unit, or without one the name, says that the column counts time. */
    public boolean suggestsTime() {
        String meant = meantUnit();
        return meant.isEmpty()
                ? TIME.matcher(name).find() || namesDate()
                : TIME_UNIT.matcher(meant).matches();
    }

    /** The parts of a clock as the heading spells them, such as "hh:mm", in small letters; or empty. */
    public String clockFormat() {
        Matcher format = CLOCK_FORMAT.matcher((full + " " + unit).toLowerCase(Locale.ROOT));
        return format.find() ? format.group() : "";
    }

    public boolean namesDate() {
        return DATE.matcher(name).find();
    }

    /** The seconds in its unit, if it could hold the fraction of a second for a clock before it; else 0. */
    public double fractionOfSecond() {
        return knownUnit()
                .or(() -> Unit.find(name))
                .filter(found -> found.dimension() == Dimension.TIME && found.size() < 1)
                .filter(found -> !TIME.matcher(name).find())
                .map(Unit::size)
                .orElse(0.0);
    }
}
