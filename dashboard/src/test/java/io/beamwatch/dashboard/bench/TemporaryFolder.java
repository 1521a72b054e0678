package io.beamwatch.dashboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that is deleted afterwards. */
record TemporaryFolder(Path folder) implements AutoCloseable {
    TemporaryFolder() throws IOException {
        this(Files.createTempDirectory("beamwatch-bench"));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
