package io.beamwatch.acquisition.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Broker;
import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.acquisition.lab.PolledInstrument;
import io.beamwatch.acquisition.lab.RigFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Each input of {@code instrument-faults.yaml}, through a pseudo-terminal or Mosquitto into a run. */
@Timeout(120)
class InstrumentFaultsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> cases() throws IOException {
        Object all = new Load(LoadSettings.builder().build())
                .loadFromString(Files.readString(Path.of("src/test/resources/instrument-faults.yaml")));
        return StreamSupport.stream(
                        new ObjectMapper().<JsonNode>valueToTree(all).spliterator(), false)
                .map(each -> Arguments.of(each.path("name").asText(), each));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void noFalseNumberIsStored(String name, JsonNode fault) throws Exception {
        List<String> channels = new ArrayList<>();
        fault.path("fields").fieldNames().forEachRemaining(channels::add);
        List<String> rows = record(fault, channels);
        for (int channel = 0; channel < channels.size(); channel++) {
            int column = channel;
            List<Double> right = new ArrayList<>();
            fault.path("right").path(channels.get(channel)).forEach(value -> right.add(value.asDouble()));
            List<Double> stored = rows.stream()
                    .map(row -> row.split(" ", -1)[column])
                    .filter(cell -> !cell.equals("–"))
                    .map(Double::valueOf)
                    .toList();
            assertThat(stored).as(name).isSubsetOf(right);
            if (fault.has("all")) {
                assertThat(stored).as(name).isEqualTo(right);
            }
        }
    }

    private List<String> record(JsonNode fault, List<String> channels) throws Exception {
        List<String> sends = new ArrayList<>();
        fault.path("sends").forEach(text -> sends.add(text.asText()));
        if (fault.has("type")) {
            try (Broker broker = Broker.withDefaultLimits(folder);
                    LiveRecording live = live("type: mqtt, topic: t, url: " + broker.url(), fault, channels)
                            .connected()) {
                broker.publish("t", sends);
                return rows(live, sends.size());
            }
        }
        try (Cable cable = new Cable(folder.resolve("tty"));
                LiveRecording live = live("type: serial, port: " + cable.port(), fault, channels)) {
            if (fault.path("format").has("ask")) {
                Iterator<String> replies = sends.iterator();
                PolledInstrument.start(cable, question -> replies.hasNext() ? replies.next() : "the end\n");
            } else {
                live.connected();
                cable.send(String.join("", sends) + "the end\n");
            }
            Await.until(
                    "all has come",
                    () -> live.health().lastRejected().stream()
                            .anyMatch(input -> input.text().equals("the end")));
            return live.rows(0);
        }
    }

    private static List<String> rows(LiveRecording live, int messages) throws IOException {
        Await.until("all has come", () -> live.health().frames() + live.health().duplicates() == messages);
        return live.rows(0);
    }

    private LiveRecording live(String link, JsonNode fault, List<String> channels) throws IOException {
        String format = fault.path("format").toString().replace("\"every\"", "\"timeout\":\"30 s\",\"every\"");
        return new LiveRecording(
                folder,
                RigFiles.of(
                        link + ", format: " + format + keys(fault.path("source")),
                        channels.stream()
                                .map(name -> "%s: {source: daq, field: %s, %s%s}"
                                        .formatted(
                                                name,
                                                fault.path("fields").path(name),
                                                name.equals("load")
                                                        ? "sensor: load-cell, scale: 1 kN"
                                                        : "sensor: lvdt, x: 1 m, scale: 1 mm",
                                                keys(fault.path("channel"))))
                                .toArray(String[]::new)));
    }

    private static String keys(JsonNode group) {
        return group.isEmpty() ? "" : ", " + group.toString().replaceAll("^\\{|}$", "");
    }
}
