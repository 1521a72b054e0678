package io.beamwatch.dashboard.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.config.read.TestFileText;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The test files from which a new one can start. The build copies them from {@code config/examples}. */
final class ExampleTests {
    private static final List<String> FILES = List.of(
            "cfrp-beam",
            "slab-strip",
            "preloaded-beam",
            "exposed-plate-beam",
            "cover-delamination",
            "wrapped-girder",
            "girder-added-bars",
            "girder-fatigue");

    /** The comment at its top says what it is. */
    record Example(String id, String name, String about) {}

    private ExampleTests() {}

    static List<Example> all() throws IOException {
        List<Example> all = new ArrayList<>();
        for (String id : FILES) {
            text(id).ifPresent(text -> all.add(new Example(
                    id,
                    String.valueOf(new TestFileText(text).keys().get("name")),
                    text.replaceAll("(?m)^# ?|\\r", "")
                            .replace('\n', ' ')
                            .replaceFirst("(?<=\\w{2}\\.) [A-Z].*", ""))));
        }
        return all;
    }

    static Optional<String> text(String id) throws IOException {
        try (InputStream in =
                FILES.contains(id) ? ExampleTests.class.getResourceAsStream("/examples/" + id + ".yaml") : null) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n"));
        }
    }
}
