package io.beamwatch.config.read;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Environment variables in the values of a test file, such as ${TOKEN}. After a second dollar sign, it is plain text. */
public final class Variables {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\$\\{|\\$\\{(\\w+)}");

    private Variables() {}

    /** What to write so that a text reads back as it is, and never as a variable. */
    public static String escaped(String text) {
        return text.replace("${", "$${");
    }

    static String unescaped(String text) {
        return text.replace("$${", "${");
    }

    public static List<String> namesIn(String text) {
        return VARIABLE.matcher(text)
                .results()
                .map(found -> found.group(1))
                .filter(Objects::nonNull)
                .toList();
    }

    /** A variable that is not set gives an empty text. */
    public static String filledIn(String text, Map<String, String> environment) {
        return VARIABLE.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null ? "${" : environment.getOrDefault(found.group(1), "")));
    }
}
