package io.beamwatch.config.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** An editor that uses the schema must agree with the reader. */
final class TestFileSchemaTest {
    private static final Map<String, Object> SCHEMA = TestFileSchema.schema();

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void bothAcceptAnExampleAndRefuseItWithAnUnknownKeyOrChoice(Path example) throws IOException {
        TestFileText text = new TestFileText(Files.readString(example));
        TestFileReader.read("f", text.text(), Map.of());
        assertThat(fits(asAnEditorReads(text), SCHEMA)).isTrue();

        List<List<Object>> wrong = new ArrayList<>(List.of(List.of("units"), List.of("setup", "loading", "type")));
        addUnknownKeys(List.of(), text.keys(), wrong);
        for (List<Object> path : wrong) {
            TestFileText changed = text.with(path, "zz");
            assertThatThrownBy(() -> TestFileReader.read("f", changed.text(), Map.of()), "%s", path)
                    .isInstanceOf(InputException.class);
            assertThat(fits(asAnEditorReads(changed), SCHEMA)).as("%s", path).isFalse();
        }
    }

    /** One for each group. */
    private static void addUnknownKeys(List<Object> path, Object value, List<List<Object>> found) {
        if (value instanceof Map<?, ?> group) {
            found.add(below(path, "zz"));
            group.forEach((key, inner) -> addUnknownKeys(below(path, key), inner, found));
        } else if (value instanceof List<?> items) {
            addUnknownKeys(below(path, 0), items.get(0), found);
        }
    }

    private static List<Object> below(List<Object> path, Object step) {
        return Stream.concat(path.stream(), Stream.of(step)).toList();
    }

    private static Object asAnEditorReads(TestFileText text) {
        return new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(text.text());
    }

    /** JSON Schema draft 7, as far as the schema uses it. */
    private static boolean fits(Object value, Object schema) {
        return schema instanceof Map<?, ?> rules
                ? rules.keySet().stream().allMatch(keyword -> obeys(value, keyword.toString(), rules))
                : schema.equals(true);
    }

    private static boolean obeys(Object value, String keyword, Map<?, ?> rules) {
        Object rule = rules.get(keyword);
        List<?> options = rule instanceof List<?> list ? list : List.of(rule);
        Map<?, ?> properties = rules.get("properties") instanceof Map<?, ?> known ? known : Map.of();
        return switch (keyword) {
            case "$schema", "title", "description", "examples", "properties" -> true;
            case "anyOf" -> options.stream().anyMatch(option -> fits(value, option));
            case "enum" -> options.stream().anyMatch(option -> option.equals(value));
            case "type" -> options.contains(typeOf(value));
            case "pattern" -> !(value instanceof String text) || text.matches(rule.toString());
            case "required" ->
                !(value instanceof Map<?, ?> group) || group.keySet().containsAll(options);
            case "items" -> !(value instanceof List<?> items) || items.stream().allMatch(item -> fits(item, rule));
            case "minItems" -> !(value instanceof List<?> items) || items.size() >= (int) rule;
            case "maxItems" -> !(value instanceof List<?> items) || items.size() <= (int) rule;
            case "additionalProperties" ->
                !(value instanceof Map<?, ?> group)
                        || group.keySet().stream()
                                .allMatch(key ->
                                        fits(group.get(key), properties.containsKey(key) ? properties.get(key) : rule));
            default -> throw new AssertionError("This test does not know " + keyword);
        };
    }

    private static String typeOf(Object value) {
        return Map.of(
                        Map.class,
                        "object",
                        List.class,
                        "array",
                        String.class,
                        "string",
                        Number.class,
                        "number",
                        Boolean.class,
                        "boolean")
                .entrySet()
                .stream()
                .filter(type -> type.getKey().isInstance(value))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("null");
    }
}
