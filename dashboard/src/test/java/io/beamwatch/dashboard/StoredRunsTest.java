package io.beamwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.dashboard.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run of each format version that was ever released must open, whole. These fixtures are never made again. */
final class StoredRunsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = "format-1")
    void aRunFromAReleaseGivesWhatItGaveThen(String name) throws IOException {
        Path fixtures = Path.of("src/test/resources/runs");
        Path run = Files.copy(fixtures.resolve(name + ".run"), folder.resolve("old.run"));
        for (String what : List.of("combined", "raw", "events", "rejected")) {
            assertThat(CommandResult.of("export", run, "--" + what).out())
                    .isEqualTo(Files.readString(fixtures.resolve(name + "-" + what + ".csv")));
        }
    }
}
