package io.beamwatch.acquisition.exchange.importer.grid;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a line in which each value has its name: "Load:1.5,Mid:0.3", "load = 1.5 kN  mid = 0.3 mm", or flat JSON. */
final class LabelledValues {
    private static final Pattern PAIR =
            Pattern.compile("[\\s,;|{>]*+\"?(\\p{L}[^:=,;|\\t\"]{0,39}+)\"?\\s*+[:=]\\s*+\"?"
                    + "((?<=\")[^\"]*+|[-+]?\\d++,\\d++(?![,.]\\d)[^\\s,;|\"}]*+|[^\\s,;|\"}]++)\"?");
    private static final Pattern UNIT = Pattern.compile(" *+([^\\s,;|:=}]++)(?!\\s*[:=])");
    private static final Pattern END = Pattern.compile("[\\s,;|}]*+[\\p{L} ]*+");

    private LabelledValues() {}

    /** The values by name, each with its unit; none if the line holds anything else but a last remark. */
    static Map<String, String> of(String line) {
        Map<String, String> values = new LinkedHashMap<>();
        Matcher pair = PAIR.matcher(line);
        Matcher unit = UNIT.matcher(line);
        int at = 0;
        while (pair.region(at, line.length()).lookingAt()) {
            at = pair.end();
            // Elsewhere 12N passes for a name.
            String value = pair.group(2).replaceFirst("(?<=\\d)(?=\\p{L}$)", " ");
            if (unit.region(at, line.length()).lookingAt() && UnitWords.isUnit(unit.group(1))) {
                value += " " + unit.group(1);
                at = unit.end();
            }
            String name = pair.group(1).strip();
            values.put(values.containsKey(name) ? name + " " + (values.size() + 1) : name, value);
        }
        return END.matcher(line).region(at, line.length()).matches() ? values : Map.of();
    }
}
