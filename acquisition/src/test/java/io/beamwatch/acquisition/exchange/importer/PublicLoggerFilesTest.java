package io.beamwatch.acquisition.exchange.importer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.beamwatch.acquisition.lab.PublicData;
import io.beamwatch.config.table.Column;
import io.beamwatch.config.table.grid.LayoutHints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class PublicLoggerFilesTest {
    @TestFactory
    Stream<DynamicTest> everyFileGivesWhatASeparateReaderFound() throws IOException {
        Path folder = PublicData.path("logger-files");
        JsonNode all =
                new ObjectMapper().readTree(folder.resolve("expected.json").toFile());
        return all.properties().stream()
                .map(file -> DynamicTest.dynamicTest(
                        file.getKey(), () -> check(folder.resolve(file.getKey()), file.getValue())));
    }

    private static void check(Path file, JsonNode expected) {
        WrittenFile read = WrittenFile.of(file, LayoutHints.NONE);
        assertThat(read.table().rows()).isEqualTo(expected.get("rows").asLong());
        assertThat(read.table().numeric()).hasSize(expected.get("channels").size());
        Iterator<JsonNode> channels = expected.get("channels").elements();
        for (Column column : read.table().numeric()) {
            JsonNode channel = channels.next();
            assertThat(List.of(column.name(), column.unit(), column.count(), column.min(), column.max()))
                    .containsExactly(
                            channel.get("name").asText(),
                            channel.get("unit").asText(),
                            channel.get("count").asLong(),
                            channel.get("min").asDouble(Double.NaN),
                            channel.get("max").asDouble(Double.NaN));
        }
        Column last = read.table().numeric().get(read.table().numeric().size() - 1);
        assertThat(DoubleStream.of(read.column(last.position()))
                        .filter(Double::isFinite)
                        .count())
                .isEqualTo(last.count());
    }
}
