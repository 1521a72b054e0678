package io.beamwatch.config.read;

import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes single values of a test file, as a later calibration or a cylinder test calls for. */
public final class TestFileEditor {
    private TestFileEditor() {}

    /**
     * The test with other values, checked as a whole.
     *
     * @param changes from a path, such as {@code [specimen, bars, bottom, yield]}, to its new value in YAML; an item of
     *     a list goes by its name or its index from 0, and an empty value removes the key
     */
    public static TestFile with(TestFile test, Map<List<String>, String> changes) {
        Object root = plain("the test file", test.text());
        changes.forEach((path, yaml) -> {
            String key = String.join(".", path);
            set(root, path, key, plain(key, "value: " + yaml).get("value"));
        });
        return read(root);
    }

    /**
     * A test with the edits that were made to another copy of it.
     *
     * @param original the text of that copy before the edits
     * @param whole the top keys that are taken from the edited copy, edited or not
     */
    public static TestFile merged(TestFile test, String original, TestFile edited, List<String> whole) {
        Map<String, Object> after = plain("the test file", edited.text());
        Map<String, Object> root = group(Objects.requireNonNull(
                merge(plain("the test file", test.text()), plain("the test file", original), after)));
        for (String key : whole) {
            root.compute(spelled(key, root), (same, old) -> after.get(spelled(key, after)));
        }
        return read(root);
    }

    private static @Nullable Object merge(@Nullable Object own, @Nullable Object before, @Nullable Object after) {
        if (Objects.equals(before, after)) {
            return own;
        }
        if (own instanceof Map<?, ?> && before instanceof Map<?, ?> was && after instanceof Map<?, ?> now) {
            Map<String, Object> keys = group(own);
            Stream.concat(was.keySet().stream(), now.keySet().stream())
                    .map(String::valueOf)
                    .distinct()
                    .forEach(key -> keys.compute(
                            spelled(key, keys),
                            (same, value) -> merge(value, was.get(spelled(key, was)), now.get(spelled(key, now)))));
            return keys;
        }
        if (own instanceof List<?> items
                && before instanceof List<?> was
                && after instanceof List<?> now
                && items.size() == was.size()
                && items.size() == now.size()) {
            return IntStream.range(0, items.size())
                    .mapToObj(i -> merge(items.get(i), was.get(i), now.get(i)))
                    .collect(Collectors.toList());
        }
        return after;
    }

    private static TestFile read(Object root) {
        try {
            return TestFileReader.read("", YamlTree.write(root), Map.of());
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceAll("(?m)^:\\d+: ", ""), e);
        }
    }

    private static Map<String, Object> plain(String name, String yaml) {
        return group(Objects.requireNonNull(
                YamlTree.parse(yaml, new Mistakes(name), Map.of()).withoutSecrets("")));
    }

    private static void set(Object node, List<String> path, String key, @Nullable Object value) {
        String step = node instanceof Map<?, ?> keys ? spelled(path.get(0), keys) : path.get(0);
        if (node instanceof List<?> items && path.size() > 1) {
            Object item = IntStream.range(0, items.size())
                    .filter(i -> step.equals(String.valueOf(i))
                            || (items.get(i) instanceof Map<?, ?> named && step.equals(named.get("name"))))
                    .mapToObj(items::get)
                    .findFirst()
                    .orElseThrow(() -> new InputException(key + ": nothing in that list is named " + step));
            set(item, path.subList(1, path.size()), key, value);
        } else if (!(node instanceof Map)) {
            throw new InputException(key + ": there is no key " + step + " to change there");
        } else if (path.size() > 1) {
            Object child = group(node).computeIfAbsent(step, absent -> new LinkedHashMap<String, Object>());
            set(child, path.subList(1, path.size()), key, value);
        } else if (value == null) {
            group(node).remove(step);
        } else {
            group(node).put(step, value);
        }
    }

    /** A key as the file spells it, since its letter case does not matter. */
    private static String spelled(String key, Map<?, ?> keys) {
        return keys.containsKey(key)
                ? key
                : keys.keySet().stream()
                        .map(String::valueOf)
                        .filter(key::equalsIgnoreCase)
                        .findFirst()
                        .orElse(key);
    }

    @SuppressWarnings("unchecked") // Entry makes every group a map from text.
    private static Map<String, Object> group(Object node) {
        return (Map<String, Object>) node;
    }
}
