package io.beamwatch.acquisition.journal;

import static io.beamwatch.acquisition.lab.SampleFrames.frames;
import static io.beamwatch.acquisition.lab.SampleFrames.row;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.config.InputException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class RunFileTest {
    private static final Event START =
            Event.of(0, EventKind.NOTE, "", "A \"start\"\n<b>").with("key", "value");
    private static final int BLOCK = 3000;

    @TempDir
    Path folder;

    private static Frames block(int number) {
        Random noise = new Random(number);
        return frames("daq", number * BLOCK, (number + 1) * BLOCK, i -> row(i / 100.0, i, noise.nextInt(1 << 20)));
    }

    private Path runOf(int blocks) throws IOException {
        Path file = folder.resolve("a ?#% run");
        try (RunWriter writer = RunWriter.create(file, List.of(START))) {
            IntStream.range(0, blocks).forEach(number -> writer.add(block(number)));
        }
        return file;
    }

    private static double[] counters(RunReader reader) {
        DoubleStream.Builder values = DoubleStream.builder();
        reader.replay(1, Long.MAX_VALUE, (id, before, entry) -> {
            if (entry instanceof Frames frames) {
                Arrays.stream(frames.column(0)).forEach(values);
            }
        });
        return values.build().toArray();
    }

    @Test
    void whatIsCommittedCanBeReadWhileTheRunIsWritten() throws IOException {
        Path file = folder.resolve("a.run");
        try (RunWriter writer = RunWriter.create(file, List.of(START));
                RunReader reader = RunReader.open(file)) {
            for (int i = 0; i < 3; i++) {
                writer.add(frames("daq", row(i, i)));
                writer.commit();
            }
            writer.add(frames("daq", row(3, 3)));
            assertThat(counters(reader)).containsExactly(0, 1, 2);
            assertThat(reader.lastId()).as("the three commits grew one block").isEqualTo(2);
            assertThat(reader.events()).containsExactly(START);
            reader.copyTo(folder.resolve("copy.run"));
        }
        try (RunReader copy = RunReader.open(folder.resolve("copy.run"))) {
            assertThat(counters(copy)).containsExactly(0, 1, 2);
        }
    }

    @Test
    void aRunIsNeverOverwrittenAndHasOneWriter() throws IOException {
        Path file = runOf(1);
        assertThatThrownBy(() -> RunWriter.create(file, List.of())).hasMessageContaining("never overwritten");
        try (RunWriter first = RunWriter.reopen(file, List.of("daq"))) {
            assertThat(first.position().frames()).containsEntry("daq", (long) BLOCK);
            assertThatThrownBy(() -> RunWriter.reopen(file, List.of("daq"))).hasMessageContaining("another beamwatch");
        }
    }

    @Test
    void aNewerRunOrAnotherFileIsRefusedClearly() throws Exception {
        Path file = runOf(1);
        try (Connection connection = RunDatabase.open(file)) {
            RunDatabase.execute(connection, "PRAGMA user_version = " + (RunDatabase.VERSION + 1));
        }
        assertThatThrownBy(() -> RunReader.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("newer beamwatch");
        Path text = Files.writeString(folder.resolve("log.csv"), "time,load\n".repeat(100));
        assertThatThrownBy(() -> RunReader.open(text)).hasMessageContaining("is not a beamwatch run");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4096})
    void aDamagedRunGivesUpItsSoundBlocksAndNamesWhatIsMissing(int bytes) throws IOException {
        Path file = runOf(40);
        byte[] content = Files.readAllBytes(file);
        byte[] middleBlock = JournalRow.of(0, block(20), 0).data();
        int start = new String(content, ISO_8859_1)
                .indexOf(new String(middleBlock, middleBlock.length - 1000, 16, ISO_8859_1));
        for (int i = 0; i < bytes; i++) {
            content[start + i] ^= 0x55;
        }
        Files.write(file, content);
        try (RunReader reader = RunReader.open(file)) {
            double[] counters = counters(reader);
            assertThat(counters).isSorted().startsWith(0).endsWith(40 * BLOCK - 1);
            assertThat(counters.length).isBetween(33 * BLOCK, 39 * BLOCK);
            assertThat(reader.damage()).first().asString().matches(".*missing, between [\\d.]+ s and [\\d.]+ s");
        }
    }

    @Test
    void aRunThatWasCutShortGivesUpItsBeginning() throws IOException {
        Path file = runOf(40);
        byte[] content = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(content, content.length / 2));
        try (RunReader reader = RunReader.open(file)) {
            assertThat(reader.events()).containsExactly(START);
            assertThat(counters(reader).length).isBetween(17 * BLOCK, 20 * BLOCK);
            assertThat(reader.damage()).singleElement().asString().contains("everything after");
        }
    }

    @Test
    void whereverTheDamageIsNoWrongValueComesOutAndNoLossIsSilent() throws IOException {
        byte[] sound = Files.readAllBytes(runOf(8));
        Random random = new Random(9);
        for (int trial = 0; trial < 30; trial++) {
            byte[] content = sound.clone();
            int at = 4096 * (1 + random.nextInt(content.length / 4096 - 1))
                    + random.nextInt(random.nextBoolean() ? 12 : 4096);
            content[at] ^= (byte) (1 + random.nextInt(255));
            try (RunReader reader = RunReader.open(Files.write(folder.resolve("damaged.run"), content))) {
                double[] counters = counters(reader);
                assertThat(counters).isSorted();
                assertThat(Arrays.stream(counters).allMatch(value -> value == Math.rint(value) && value < 8 * BLOCK))
                        .isTrue();
                assertThat(counters.length == 8 * BLOCK || !reader.damage().isEmpty())
                        .as("byte %d", at)
                        .isTrue();
            }
        }
    }

    @Test
    void theServerOfAWindowsShareGoesIntoThePath() {
        assertThat(RunDatabase.forSqlite(URI.create("file://server/share/b%201.run")))
                .isEqualTo("file:////server/share/b%201.run");
    }
}
