package io.beamwatch.config.table.grid;

import io.beamwatch.config.table.LabelGrammar;
import io.beamwatch.config.units.UnitSpellings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a line in which each value has its name: "Load:1.5,Mid:0.3", "load = 1.5 kN  mid = 0.3 mm", or flat JSON. */
final class LabelledValues {
    /** A file does not say its decimal mark, so a value may have a decimal comma. It may also be in quotes. */
    private static final LabelGrammar GRAMMAR = new LabelGrammar(
            ",}", "\\s*+(?:\"[^\"]*+\"|[-+]?\\d++,\\d++(?![,.]\\d)[^\\s,;|\"}]*+|\"?[^\\s,;|\"}]++\"?)");

    /** JSON puts a brace and quotes around a name, and Teleplot puts > before it. */
    private static final Pattern NAME = Pattern.compile("[\\s{>]*+\"?(\\p{L}[^\"]{0,39}+)\"?\\s*+");

    private static final Pattern REMARK = Pattern.compile("\\p{L}*");

    /** In any other cell, 12N is taken for a name. */
    private static final Pattern ONE_LETTER_UNIT = Pattern.compile("(?<=\\d)(?=\\p{L}$)");

    private LabelledValues() {}

    /** The values by name, each with its unit. Empty if the line holds anything else, except a final remark. */
    static Map<String, String> of(String line) {
        Map<String, String> values = new LinkedHashMap<>();
        String last = null;
        boolean inRemark = false;
        for (LabelGrammar.Item item : GRAMMAR.items(line).orElse(List.of())) {
            String label = item.label();
            String[] words = (label == null ? item.value() : label.strip()).split(" +", 2);
            boolean unit = last != null
                    && item.afterSpace()
                    && (label == null || words.length > 1)
                    && UnitSpellings.isUnit(words[0]);
            if (unit) {
                values.merge(last, " " + words[0], String::concat);
            }
            last = null;
            if (label == null) {
                if ((inRemark && !item.afterSpace())
                        || (!unit && !REMARK.matcher(item.value()).matches())) {
                    return Map.of();
                }
                inRemark |= !unit;
            } else {
                Matcher name = NAME.matcher(unit ? words[1] : label);
                if (inRemark || !name.matches() || item.value().isEmpty()) {
                    return Map.of();
                }
                last = name.group(1).strip();
                last = values.containsKey(last) ? last + " " + (values.size() + 1) : last;
                values.put(
                        last,
                        ONE_LETTER_UNIT
                                .matcher(item.value().strip().replace("\"", ""))
                                .replaceFirst(" "));
            }
        }
        return values;
    }
}
