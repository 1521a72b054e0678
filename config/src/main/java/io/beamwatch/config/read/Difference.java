package io.beamwatch.config.read;

import io.beamwatch.config.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A value in which two test files differ: a text, or a list or map of such values. It is empty in a file that lacks it.
 *
 * @param path in the later file; for what was removed, in the earlier one
 */
public record Difference(List<Object> path, Optional<Object> before, Optional<Object> after) {
    private static final int MAX_VALUE_CHARACTERS = 300;

    /** A value under these may be a login, so no sentence repeats it. */
    private static final Set<Object> PRIVATE = Set.of("sources", "notify", "influx");

    /** With the forms' labels: {@code Changed “Set-up › Span” from 2 m to 3 m}. */
    public String sentence() {
        String what =
                (before.isEmpty() ? "Added “" : after.isEmpty() ? "Removed “" : "Changed “") + KeyLabels.of(path) + "”";
        if (PRIVATE.contains(path.get(0))) {
            return what;
        }
        return before.isPresent() && after.isPresent()
                ? what + " from " + shortened(before.get()) + " to " + shortened(after.get())
                : what + ": " + shortened(before.or(() -> after).orElseThrow());
    }

    private String shortened(Object value) {
        String words = Wording.oneLine(inWords(path, value));
        return words.length() > MAX_VALUE_CHARACTERS ? words.substring(0, MAX_VALUE_CHARACTERS) + "…" : words;
    }

    private static String inWords(List<?> path, Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(item -> inWords(path, item)).collect(Collectors.joining("; "));
        } else if (value instanceof Map<?, ?> keys) {
            return keys.entrySet().stream()
                    .map(key -> {
                        List<?> inner = TestFileText.below(path, key.getKey());
                        String words = inWords(inner, key.getValue());
                        return KeyLabels.each(inner).get(path.size()) + " "
                                + (key.getValue() instanceof String ? words : "(" + words + ")");
                    })
                    .collect(Collectors.joining(", "));
        }
        return value.toString();
    }
}
