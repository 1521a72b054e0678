package io.beamwatch.config.read;

import io.beamwatch.config.InputException;
import io.beamwatch.config.read.YamlLayout.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A test file as its author wrote it, whether or not it has mistakes. A change keeps every comment, every other key and
 * the layout. Values are texts, lists and maps, and a path is of keys and of indexes from 0.
 */
public record TestFileText(String text) {
    /** A single value of a key that is described, with its path as messages give it. */
    public record Value(String path, KeyDescription key, String text, int start, int end) {}

    /** A file that holds these keys. */
    public static TestFileText of(Map<String, ?> keys) {
        return new TestFileText(YamlSplice.flow(keys));
    }

    /**
     * The keys that have a value. Variables are not filled in.
     *
     * @throws InputException if the text is not YAML
     */
    public Map<String, Object> keys() {
        return group(new YamlLayout(text, true).root());
    }

    /** Every single value of a key of one kind, such as {@code file}, whatever stands beside it. */
    public List<Value> values(String kind) {
        List<Value> found = new ArrayList<>();
        collect("", new YamlLayout(text, true).root(), KeyDescription.ALL, found);
        return found.stream().filter(value -> value.key.is().equals(kind)).toList();
    }

    /** The file with a value at a path; with null, without that key or item. */
    public TestFileText with(List<?> path, @Nullable Object value) {
        return checked(path, changed(keys(), path, value), splice -> splice.set(path, value));
    }

    /** The file with another name for the key at a path. */
    public TestFileText renamed(List<?> path, String name) {
        List<Object> other = new ArrayList<>(path);
        other.set(path.size() - 1, name);
        Map<String, Object> keys = keys();
        if (find(keys, other) != null) {
            throw new InputException("The name " + name + " is taken: choose another");
        }
        return checked(
                path, changed(changed(keys, other, find(keys, path)), path, null), splice -> splice.rename(path, name));
    }

    /** A change is kept only if the text then reads as exactly what was meant. */
    private TestFileText checked(List<?> path, @Nullable Object meant, Function<YamlSplice, String> change) {
        String refusal = path.stream().map(String::valueOf).collect(Collectors.joining("."))
                + " is written in a way that the form cannot change safely, such as with an anchor: change it in the text";
        try {
            TestFileText result = new TestFileText(change.apply(new YamlSplice(text)));
            if (result.keys().equals(meant)) {
                return result;
            }
        } catch (InputException e) {
            throw new InputException(refusal, e);
        }
        throw new InputException(refusal);
    }

    private static @Nullable Object find(@Nullable Object node, List<?> path) {
        for (Object step : path) {
            if (step instanceof Integer index) {
                List<?> items = items(node);
                node = index < items.size() ? items.get(index) : null;
            } else {
                node = node instanceof Map<?, ?> keys ? keys.get(step) : null;
            }
        }
        return node;
    }

    private static @Nullable Object changed(@Nullable Object node, List<?> path, @Nullable Object value) {
        if (path.isEmpty()) {
            return value;
        }
        if (value == null && find(node, path) == null) {
            return node;
        }
        Object child = changed(find(node, path.subList(0, 1)), path.subList(1, path.size()), value);
        if (path.get(0) instanceof Integer index) {
            if (index == 0 && node != null && !(node instanceof List)) {
                return child;
            }
            List<Object> items = new ArrayList<>(items(node));
            if (index < items.size()) {
                items.remove((int) index);
            }
            if (child != null) {
                items.add(Math.min(index, items.size()), child);
            }
            return items;
        }
        Map<Object, Object> keys = new HashMap<>(node instanceof Map<?, ?> old ? old : Map.of());
        keys.compute(path.get(0), (key, old) -> child);
        return keys;
    }

    private static List<?> items(@Nullable Object node) {
        return node instanceof List<?> items ? items : node == null ? List.of() : List.of(node);
    }

    private static Object plain(Place place) {
        return switch (place.kind()) {
            case GROUP -> group(place);
            case LIST -> place.children().stream().map(TestFileText::plain).toList();
            default -> place.value();
        };
    }

    private static Map<String, Object> group(Place place) {
        Map<String, Object> keys = new LinkedHashMap<>();
        place.children().stream()
                .filter(child -> child.kind() != YamlNode.Kind.ABSENT)
                .forEach(child -> keys.putIfAbsent(child.key().toString(), plain(child)));
        return keys;
    }

    private static void collect(String prefix, Place group, List<KeyDescription> described, List<Value> found) {
        for (Place place : group.children()) {
            for (KeyDescription key : described) {
                if (!key.key().equalsIgnoreCase(place.key().toString())) {
                    continue;
                }
                boolean several = key.many().equals("named") || place.kind() == YamlNode.Kind.LIST;
                for (Place item : several ? place.children() : List.of(place)) {
                    String path = prefix
                            + place.key()
                            + (!several
                                    ? ""
                                    : item.key() instanceof Integer ? "[" + item.key() + "]" : "." + item.key());
                    if (item.kind() == YamlNode.Kind.VALUE) {
                        found.add(new Value(path, key, item.value(), item.valueStart(), item.end()));
                    }
                    collect(path + ".", item, key.keys(), found);
                }
            }
        }
    }
}
