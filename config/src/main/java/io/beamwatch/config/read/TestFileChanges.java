package io.beamwatch.config.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The edits that turned one text of a test file into another. */
public record TestFileChanges(TestFileText before, TestFileText after) {
    /**
     * Another copy of the file, with the same edits.
     *
     * @param whole the top keys that are taken from the edited file, edited or not
     */
    public TestFileText appliedTo(TestFileText other, List<String> whole) {
        Map<String, Object> edited = after.keys();
        Map<String, Object> keys = mergeKeys(other.keys(), before.keys(), edited);
        whole.forEach(key -> keys.compute(key, (same, old) -> edited.get(key)));
        return TestFileText.of(keys);
    }

    private static Map<String, Object> mergeKeys(Map<?, ?> own, Map<?, ?> was, Map<?, ?> now) {
        Map<String, Object> keys = new LinkedHashMap<>();
        Stream.concat(own.keySet().stream(), now.keySet().stream())
                .forEach(key ->
                        keys.computeIfAbsent(key.toString(), same -> merge(own.get(key), was.get(key), now.get(key))));
        return keys;
    }

    private static @Nullable Object merge(@Nullable Object own, @Nullable Object before, @Nullable Object after) {
        if (Objects.equals(before, after)) {
            return own;
        }
        if (own instanceof Map<?, ?> keys && before instanceof Map<?, ?> was && after instanceof Map<?, ?> now) {
            return mergeKeys(keys, was, now);
        }
        if (own instanceof List<?> items
                && before instanceof List<?> was
                && after instanceof List<?> now
                && items.size() == was.size()
                && items.size() == now.size()) {
            return IntStream.range(0, items.size())
                    .mapToObj(i -> merge(items.get(i), was.get(i), now.get(i)))
                    .toList();
        }
        return after;
    }
}
