package io.beamwatch.config.read;

import io.beamwatch.config.read.YamlLayout.Place;
import io.beamwatch.config.read.YamlNode.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes one change in a YAML text by replacing as few characters as it can. No comment is ever removed. */
final class YamlSplice {
    private static final Pattern BARE =
            Pattern.compile("(?!null$|-( |$))[\\p{L}\\p{N}_/.+(-][\\p{L}\\p{N}_ /.+()%<>=·-]*(?<! )");

    private final String text;
    private final YamlLayout layout;

    YamlSplice(String text) {
        this.text = text;
        layout = new YamlLayout(text, false);
    }

    /** The text with a value at a path, or without that key or item if the value is null. */
    String set(List<?> path, @Nullable Object value) {
        List<Place> trail = new ArrayList<>(List.of(layout.root()));
        for (int i = 0; i < path.size(); i++) {
            Place at = last(trail, 0);
            Object step = path.get(i);
            Kind wanted = step instanceof Integer ? Kind.LIST : Kind.GROUP;
            Optional<Place> child = at.child(step);
            if (wanted == Kind.LIST && at.kind() != Kind.LIST && at.kind() != Kind.ABSENT) {
                if (!step.equals(0)) {
                    return value == null ? text : new YamlSplice(asList(at)).set(path, value);
                }
            } else if (child.isPresent()) {
                trail.add(child.get());
            } else if (value == null) {
                return text;
            } else if (at.kind() == wanted && !at.children().isEmpty()) {
                return append(at, step, nested(path.subList(i + 1, path.size()), value));
            } else {
                return replace(trail, nested(path.subList(i, path.size()), value));
            }
        }
        return value == null ? remove(trail) : replace(trail, value);
    }

    /** The text with another name for the key at a path. */
    String rename(List<?> path, String name) {
        Place at = layout.root();
        for (Object step : path) {
            at = at.child(step).orElse(at);
        }
        return splice(at.start(), at.opened(), flow(name) + ":");
    }

    private static Object nested(List<?> path, Object value) {
        if (path.isEmpty()) {
            return value;
        }
        Object inner = nested(path.subList(1, path.size()), value);
        return path.get(0) instanceof Integer ? List.of(inner) : Map.of(path.get(0), inner);
    }

    /** A single item may stand without brackets, until there is a second. */
    private String asList(Place item) {
        String written = text.substring(item.valueStart(), item.end());
        boolean block = item.kind() == Kind.GROUP && !item.flow();
        return text.substring(0, item.valueStart())
                + (block ? "- " + written.replace("\n", "\n  ") : "[" + written + "]")
                + text.substring(item.end());
    }

    private String append(Place parent, Object key, Object value) {
        Place before = last(parent.children(), 0);
        if (parent.flow()) {
            return splice(
                    before.end(), before.end(), ", " + (key instanceof String ? flow(key) + ": " : "") + flow(value));
        }
        int indent = column(before.start());
        boolean top = parent.equals(layout.root());
        if (top && value instanceof String) {
            before = parent.children().stream()
                    .takeWhile(each -> each.children().isEmpty())
                    .reduce((a, b) -> b)
                    .orElse(before);
        }
        int at = lineEnd(before.end());
        return splice(at, at, (top && !(value instanceof String) ? "\n" : "") + line(key, value, indent));
    }

    private String replace(List<Place> trail, Object value) {
        Place at = last(trail, 0);
        if (trail.size() == 1 || (at.kind() == Kind.VALUE && value instanceof String)) {
            return splice(at.valueStart(), at.end(), flow(value));
        }
        boolean item = at.key() instanceof Integer;
        boolean inBrackets = last(trail, 1).flow();
        return splice(
                at.opened(),
                at.end(),
                inBrackets || item
                        ? (inBrackets && item ? "" : " ") + flow(value)
                        : afterColon(value, column(at.start())));
    }

    private String remove(List<Place> trail) {
        Place at = last(trail, 0);
        Place parent = last(trail, 1);
        List<Place> all = parent.children();
        int index = all.indexOf(at);
        if (all.size() == 1) {
            return replace(trail.subList(0, trail.size() - 1), parent.kind() == Kind.LIST ? List.of() : Map.of());
        }
        int lineStart = at.start() - column(at.start());
        if (parent.flow() || !text.substring(lineStart, at.start()).isBlank()) {
            return index + 1 < all.size()
                    ? splice(at.start(), all.get(index + 1).start(), "")
                    : splice(all.get(index - 1).end(), at.end(), "");
        }
        return splice(lineStart, Math.min(text.length(), lineEnd(at.end()) + 1), "");
    }

    /** Comments in the part that is replaced move to lines of their own above it. */
    private String splice(int from, int to, String replacement) {
        int lineStart = from - column(from);
        String line = text.substring(lineStart, lineEnd(from));
        String indent = line.substring(0, line.length() - line.stripLeading().length());
        String comments = layout.comments(from, to).stream()
                .map(each -> indent + each + "\n")
                .collect(Collectors.joining());
        return text.substring(0, lineStart)
                + comments
                + text.substring(lineStart, from)
                + replacement
                + text.substring(to);
    }

    private static String line(Object key, Object value, int indent) {
        return "\n" + " ".repeat(indent)
                + (key instanceof String ? flow(key) + ":" + afterColon(value, indent) : "- " + flow(value));
    }

    /** A group of single values takes one line, as in the examples. Anything larger takes a line for each part. */
    private static String afterColon(Object value, int indent) {
        Map<?, ?> parts =
                value instanceof Map<?, ?> keys ? keys : value instanceof List<?> items ? numbered(items) : Map.of();
        if (parts.isEmpty() || (indent > 0 && parts.values().stream().allMatch(String.class::isInstance))) {
            return " " + flow(value);
        }
        return parts.entrySet().stream()
                .map(part -> line(part.getKey(), part.getValue(), indent + 2))
                .collect(Collectors.joining());
    }

    private static Map<Integer, Object> numbered(List<?> items) {
        Map<Integer, Object> numbered = new LinkedHashMap<>();
        items.forEach(item -> numbered.put(numbered.size(), item));
        return numbered;
    }

    /** A value on one line. A variable in it stays one. */
    static String flow(Object value) {
        if (value instanceof Map<?, ?> keys) {
            return keys.entrySet().stream()
                    .map(key -> flow(key.getKey()) + ": " + flow(key.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(YamlSplice::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        return BARE.matcher(text).matches() ? text : YamlText.quoted(text).replace("$${", "${");
    }

    private int column(int offset) {
        return offset - text.lastIndexOf('\n', offset - 1) - 1;
    }

    private int lineEnd(int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end;
    }

    private static Place last(List<Place> places, int back) {
        return places.get(places.size() - 1 - back);
    }
}
