package io.beamwatch.acquisition.exchange.importer.grid;

import io.beamwatch.acquisition.exchange.importer.table.Heading;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a unit from other words in a heading. */
final class UnitWords {
    private static final String BASE =
            "[kMGmμunhcd]?(m|N|Pa|V|A|W|J|s|g|Hz|l|Nm|bar|rad|Ω|ohms?)|in(ch|ches)?|ft|min|[hdKCFt]"
                    + "|[°º] ?[CFK]?|deg(rees?)?[ _]?[CFK]?|%( ?RH)?|‰|lbf?|lbs|kips?|[kt]g?f|tonf?|[kp]si|rpm|ppm|dB|[VA][AD]C"
                    + "|m?se[ckg]s?|(second|minute|hour|hr|day|newton|volt|cycle|segment|count)s?|zyklen|segmente|ciclos|unitless"
                    + "|(micro|[μu])[_ -]?(m|in|strains?|eps|st|ε|e)|μ";
    private static final Pattern UNIT =
            Pattern.compile("(?iu)(" + BASE + ")\\^?[23]?([-/·*. ](" + BASE + ")\\^?[23]?){0,3}|1/(" + BASE + ")");
    private static final Pattern BRACKETS = Pattern.compile("[(（]([^()（）]{0,24})[)）]|\\[([^\\[\\]]{0,24})]");
    private static final Pattern LAST_WORD = Pattern.compile("(.{0,200}?\\S)(?: in | ?/ |, | )(\\S{1,12})");

    private UnitWords() {}

    static boolean isUnit(String word) {
        return word.length() <= 24
                && UNIT.matcher(Normalizer.normalize(word.replace('˚', '°'), Normalizer.Form.NFKC))
                        .matches();
    }

    /** Whether a cell could be part of a row of units. */
    static boolean isUnitCell(String cell) {
        return isUnit(cell) || cell.equals("strain") || BRACKETS.matcher(cell).matches();
    }

    static String withoutBrackets(String cell) {
        return BRACKETS.matcher(cell).matches()
                ? cell.substring(1, cell.length() - 1).strip()
                : cell;
    }

    /** Takes the units out of names such as "Force (kN)", "Force [kN] left" or, where most are so, "Force kN". */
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
            boolean unit = isUnit(inside)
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
                        && isUnit(words.group(2))
                        && !words.group(2).matches("[A-MO-UW-Zac-fj-lntvw]|(?i)(cycle|count|segment)s?|.\\d")
                ? Optional.of(new Heading(words.group(1), words.group(2), name))
                : Optional.empty();
    }
}
