package io.beamwatch.config.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The grammar of lines such as {@code load:15.2 mid=3.41}, as an instrument sends them and a serial monitor saves them. */
public final class LabelGrammar {
    /**
     * One value of a line.
     *
     * @param label null for a value without one. It may start with the unit of the value before it
     * @param afterSpace whether only spaces separate it from the item before it
     * @param start the index of the value in the line
     */
    public record Item(@Nullable String label, String value, boolean afterSpace, int start) {}

    private final Pattern item;

    /**
     * Makes the grammar for one way of separating the items.
     *
     * @param separators what separates items besides a space, a tab, ; and |, as in a regular expression's brackets
     * @param otherValues a regular expression for the values that may contain a colon or a separator, such as dates
     */
    public LabelGrammar(String separators, String otherValues) {
        String stops = "\\t;|" + separators;
        item = Pattern.compile("\\G(?<gap>[ " + stops + "]*+)"
                + "(?:(?<label>[^-+.\\d:= " + stops + "][^:=" + stops + "]{0,63}+)\\t*+[:=] *+)?"
                + "(?<value>" + otherValues + "|(?:[-+−] ++(?=[\\d.]))?[^ :=" + stops + "]++(?![:=])|)");
    }

    /** The items of a line in order; nothing if it has a colon or an equals sign without a label. */
    public Optional<List<Item>> items(String line) {
        List<Item> items = new ArrayList<>();
        Matcher next = item.matcher(line);
        for (int at = 0; at < line.length(); at = next.end()) {
            if (!next.find() || next.end() == at) {
                return Optional.empty();
            }
            items.add(new Item(
                    next.group("label"),
                    next.group("value"),
                    at > 0 && next.group("gap").isBlank(),
                    next.start("value")));
        }
        return Optional.of(items);
    }
}
