package io.beamwatch.config.read;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes maps, lists and texts as YAML, in the layout of the examples. */
public final class YamlText {
    /** Whatever is invisible, and the hard space and curly quotes that {@link SavedText} would tidy away. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}\\u00A0“”„]");

    private static final Pattern BARE =
            Pattern.compile("(?!null$|-( |$))[\\p{L}\\p{N}_/.+(-][\\p{L}\\p{N}_ /.+()%<>=·-]*(?<! )");

    private YamlText() {}

    /** A group of a test file, from keys and values in turn. It keeps their order, and no value is read as a variable. */
    public static Map<String, Object> keys(String... keysAndValues) {
        Map<String, Object> keys = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            keys.put(keysAndValues[i], Variables.escaped(keysAndValues[i + 1]));
        }
        return keys;
    }

    /** A whole file. */
    static String file(Map<String, ?> keys) {
        return keys.isEmpty() ? "{}" : lines(keys, 0).substring(1) + "\n";
    }

    /** A whole file that has no variables, whatever its texts hold. */
    static String literal(Map<String, ?> keys) {
        return Variables.escaped(file(keys));
    }

    /** A key or, for an index, an item of a list, on a new line. */
    static String line(Object key, Object value, int indent) {
        return "\n" + " ".repeat(indent)
                + (key instanceof String ? flow(key) + ":" + afterColon(value, indent) : "- " + flow(value));
    }

    /** A group of single values takes one line. Anything larger takes a line for each part. */
    static String afterColon(Object value, int indent) {
        Collection<?> parts =
                value instanceof Map<?, ?> keys ? keys.values() : value instanceof List<?> items ? items : List.of();
        boolean small = parts.isEmpty() || (indent > 0 && parts.stream().allMatch(String.class::isInstance));
        return small ? " " + flow(value) : lines(value, indent + 2);
    }

    private static String lines(Object value, int indent) {
        return (value instanceof Map<?, ?> keys
                        ? keys.entrySet().stream().map(key -> line(key.getKey().toString(), key.getValue(), indent))
                        : ((List<?>) value).stream().map(item -> line(0, item, indent)))
                .collect(Collectors.joining());
    }

    /** A value on one line. A variable in it stays one. */
    static String flow(Object value) {
        if (value instanceof Map<?, ?> keys) {
            return keys.entrySet().stream()
                    .map(key -> flow(key.getKey()) + ": " + flow(key.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(YamlText::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        return BARE.matcher(text).matches() ? text : Variables.unescaped(quoted(text));
    }

    /** A value that reads back as this text, and never as a variable or as more keys. */
    public static String quoted(String text) {
        if (text.matches("[\\w/][\\w/.+-]*") && !text.equals("null")) {
            return text;
        }
        String escaped = Variables.escaped(text).replace("\\", "\\\\").replace("\"", "\\\"");
        return '"' + UNSAFE.matcher(escaped).replaceAll(sign -> Matcher.quoteReplacement(escape(sign.group()))) + '"';
    }

    private static String escape(String sign) {
        return sign.equals("\n") ? "\\n" : (sign.length() == 1 ? "\\u%04x" : "\\U%08x").formatted(sign.codePointAt(0));
    }
}
