package io.beamwatch.dashboard.recorder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.journal.RunCaches;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** A run notes the path of its test file, so that a workbench leaves that in place while it records, and offers its changes. */
public final class RecordingTestFile {
    private static final String CACHE = "test file";

    private RecordingTestFile() {}

    /** A recording goes on even if the note cannot be made. */
    public static void leave(Path run, Path test) {
        try {
            RunCaches.put(run, CACHE, "", test.toRealPath().toString().getBytes(UTF_8));
        } catch (IOException e) {
            LoggerFactory.getLogger(RecordingTestFile.class).debug("{} has no real path", test, e);
        }
    }

    /** The path on the PC that made the note. */
    public static Optional<String> of(Path run) {
        return RunCaches.get(run, CACHE, "").map(path -> new String(path, UTF_8));
    }
}
