package io.beamwatch.dashboard.release;

import static org.assertj.core.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A stored output. Text must be equal to it; JSON may have more names, in any order. Long outputs are thinned. */
record GoldenFile(String name) {
    static final Path RESOURCES = Path.of("src", "test", "resources");
    static final ObjectMapper JSON = new ObjectMapper();

    private static final String REWRITE = "beamwatch.golden.rewrite";
    private static final int KEPT = 12;

    /** About a dozen evenly spaced rows of a long table, with its first and last, and how many there were. */
    static String thinned(String table) {
        List<String> rows = table.lines().toList();
        return rows.size() <= 4 * KEPT
                ? table
                : kept(rows.size()).mapToObj(rows::get).collect(Collectors.joining("\n")) + "\n(of " + rows.size()
                        + " lines)\n";
    }

    /** The outermost names of a JSON file, or none while the files are rewritten. */
    List<String> names() throws IOException {
        return Boolean.getBoolean(REWRITE)
                ? List.of()
                : JSON.readTree(path().toFile()).properties().stream()
                        .map(Map.Entry::getKey)
                        .toList();
    }

    void check(String output) throws IOException {
        Path file = path();
        boolean isJson = name.endsWith(".json");
        if (Boolean.getBoolean(REWRITE)) {
            Files.createDirectories(file.getParent());
            String text = isJson ? thinned(JSON.readTree(output)).toPrettyString() : output;
            Files.writeString(file, text.lines().collect(Collectors.joining("\n", "", "\n")));
        } else if (isJson) {
            checkSubset("", JSON.readTree(file.toFile()), thinned(JSON.readTree(output)));
        } else {
            checkLines(Files.readAllLines(file), output.lines().toList());
        }
    }

    private Path path() {
        return RESOURCES.resolve("release/golden").resolve(name);
    }

    private void checkLines(List<String> golden, List<String> output) {
        for (int i = 0; i < Math.max(golden.size(), output.size()); i++) {
            String was = i < golden.size() ? golden.get(i) : "(the end)";
            String is = i < output.size() ? output.get(i) : "(the end)";
            if (!was.equals(is)) {
                differs("line " + (i + 1), was, is);
            }
        }
    }

    private void checkSubset(String pointer, JsonNode golden, JsonNode output) {
        if (golden.isObject() && output.isObject()) {
            for (Map.Entry<String, JsonNode> field : golden.properties()) {
                checkSubset(pointer + "/" + field.getKey(), field.getValue(), output.path(field.getKey()));
            }
        } else if (golden.isArray() && output.isArray() && golden.size() == output.size()) {
            for (int i = 0; i < golden.size(); i++) {
                checkSubset(pointer + "/" + i, golden.get(i), output.get(i));
            }
        } else if (!((golden.isNumber() && output.isNumber()) ? isClose(golden, output) : golden.equals(output))) {
            differs(pointer, golden, output.isMissingNode() ? "(missing)" : output);
        }
    }

    /** The last digits of a double may differ between processors. */
    private static boolean isClose(JsonNode golden, JsonNode output) {
        return Math.abs(golden.asDouble() - output.asDouble()) <= 1e-9 * Math.abs(golden.asDouble());
    }

    private void differs(String place, Object was, Object is) {
        fail(
                "%s differs at %s%n  golden: %s%n  now:    %s%nIf the change is meant, rewrite the golden files with -D%s=true"
                        .formatted(name, place, was, is, REWRITE));
    }

    private static JsonNode thinned(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(thinned(field.getValue())));
        } else if (node.isArray()) {
            ArrayNode items = JSON.createArrayNode();
            boolean isLong = node.size() > 2 * KEPT;
            (isLong ? kept(node.size()) : IntStream.range(0, node.size()))
                    .forEach(i -> items.add(thinned(node.get(i))));
            return isLong ? items.add("(of " + node.size() + " items)") : items;
        }
        return node;
    }

    /** The stride is odd, so that it does not always skip the same one of two sources that take turns. */
    private static IntStream kept(int size) {
        int stride = (size / KEPT) | 1;
        return IntStream.range(0, size).filter(i -> i % stride == 0 || i == 1 || i == size - 1);
    }
}
