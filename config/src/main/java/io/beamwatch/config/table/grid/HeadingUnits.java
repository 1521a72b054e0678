package io.beamwatch.config.table.grid;

import io.beamwatch.config.table.Heading;
import io.beamwatch.config.units.UnitSpellings;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Separates the unit from the name in a heading. */
final class HeadingUnits {
    private static final Pattern BRACKETS = Pattern.compile("[(（]([^()（）]{0,24})[)）]|\\[([^\\[\\]]{0,24})]");
    private static final Pattern LAST_WORD = Pattern.compile("(.{0,200}?\\S)(?: in | ?/ |, | )(\\S{1,12})");

    private HeadingUnits() {}

    /** Whether a cell could be part of a row of units. */
    static boolean isUnitCell(String cell) {
        return UnitSpellings.isUnit(cell)
                || cell.equals("strain")
                || BRACKETS.matcher(cell).matches();
    }

    static String withoutBrackets(String cell) {
        return BRACKETS.matcher(cell).matches()
                ? cell.substring(1, cell.length() - 1).strip()
                : cell;
    }

    /** Splits names such as "Force (kN)" and "Force [kN] left", and also "Force kN" if most have that form. */
    static List<Heading> split(List<String> names) {
        boolean spaced =
                2 * names.stream().filter(name -> lastWord(name).isPresent()).count()
                        >= names.stream().filter(name -> !name.isEmpty()).count();
        return names.stream()
                .map(name -> bracketed(name)
                        .or(() -> spaced ? lastWord(name) : Optional.empty())
                        .orElse(new Heading(name, "")))
                .toList();
    }

    static Optional<Heading> bracketed(String name) {
        Optional<Heading> found = Optional.empty();
        for (Matcher brackets = BRACKETS.matcher(name); brackets.find(); ) {
            String inside = withoutBrackets(brackets.group());
            String rest =
                    (name.substring(0, brackets.start()).stripTrailing() + name.substring(brackets.end())).strip();
            boolean unit = UnitSpellings.isUnit(inside)
                    || inside.equals("strain")
                    || inside.matches("[^\\s:]*[°˚µμ%²][^\\s:]*")
                    || (brackets.group(2) != null && !inside.matches("[\\d,]+"));
            found = unit && !rest.isEmpty() ? Optional.of(new Heading(rest, inside, name)) : found;
        }
        return found;
    }

    /** A lone capital is more often a label, as in "Gauge A", than a unit. */
    private static Optional<Heading> lastWord(String name) {
        Matcher words = LAST_WORD.matcher(name);
        return words.matches()
                        && UnitSpellings.isUnit(words.group(2))
                        && !words.group(2).matches("[A-MO-UW-Zac-fj-lntvw]|(?i)(cycle|count|segment)s?|.\\d")
                ? Optional.of(new Heading(words.group(1), words.group(2), name))
                : Optional.empty();
    }
}
