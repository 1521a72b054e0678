package io.beamwatch.dashboard.release;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Test files and simulated runs of release 0.1.0. The larger runs are kept compressed, with the cache that it wrote. */
final class ReleasedInputs {
    private static final List<String> FOLDERS =
            List.of("runs", "release", "test-files/format-1", "test-files/format-1/instruments");

    private ReleasedInputs() {}

    /** Commands work on a copy, since they may write to a run. */
    static Path copy(String name, Path folder) throws IOException {
        Path copy = folder.resolve(name);
        for (String inputs : FOLDERS) {
            Path input = GoldenFile.RESOURCES.resolve(inputs).resolve(name);
            if (Files.exists(input)) {
                return Files.copy(input, copy);
            }
        }
        try (InputStream run =
                new GZIPInputStream(Files.newInputStream(GoldenFile.RESOURCES.resolve("runs/" + name + ".gz")))) {
            Files.copy(run, copy);
        }
        return copy;
    }
}
