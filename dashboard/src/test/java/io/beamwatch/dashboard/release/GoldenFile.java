package io.beamwatch.dashboard.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The stored {@link PinnedParts} of an output. A later release may add JSON names, table rows and files. */
record GoldenFile(String name) {
    static final Path RESOURCES = Path.of("src", "test", "resources");
    static final ObjectMapper JSON = new ObjectMapper();
    static final String REWRITE = "beamwatch.golden.rewrite";

    /** The file's extension says what kind of output it is. */
    void check(String output) throws IOException {
        switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "json" -> checkJson(PinnedParts.ofJson(JSON.readTree(output)));
            case "csv" -> checkLines(PinnedParts.ofCsv(output));
            case "yaml" -> checkLines(PinnedParts.ofYaml(output));
            default -> checkLines(PinnedParts.ofTables(output));
        }
    }

    /** The golden lines must all be there, in their order. */
    void checkLines(List<String> output) throws IOException {
        List<String> rest = output;
        for (String line : golden(String.join("\n", output)).lines().toList()) {
            int found = rest.indexOf(line);
            if (found < 0) {
                differs("a line", line, rest.stream().limit(3).toList());
            }
            rest = rest.subList(found + 1, rest.size());
        }
    }

    private void checkJson(JsonNode output) throws IOException {
        checkSubset("", JSON.readTree(golden(output.toPrettyString())), output);
    }

    private String golden(String rewritten) throws IOException {
        Path file = RESOURCES.resolve("release/golden").resolve(name);
        if (Boolean.getBoolean(REWRITE)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, rewritten + "\n");
        }
        String golden = Files.readString(file);
        assertThat(golden).as(name).isNotBlank();
        return golden;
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
                "%s differs at %s%n  golden: %s%n  now:    %s%nTo correct a wrong result, rewrite the golden files with -D%s=true"
                        .formatted(name, place, was, is, REWRITE));
    }
}
