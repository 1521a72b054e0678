package io.beamwatch.dashboard.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.acquisition.instrument.link.SerialDevice;
import io.beamwatch.acquisition.instrument.probe.BaudSearch;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.SavedText;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.config.rig.Link;
import io.beamwatch.config.rig.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the Connect and Record screens do. Only one of them has an instrument's port at a time. */
final class RigActions implements AutoCloseable {
    private final ProjectFolder project;
    private final GuardedReader reader;
    private final RunPages pages;
    private final LiveFields live;

    record Port(String name, String identity, String description) {}

    /** What the probe heard, and the keys of a source that it proposes. */
    record Detected(List<String> heard, Map<?, ?> source) {}

    RigActions(ProjectFolder project, RunPages pages, Path scratch) {
        this.project = project;
        this.pages = pages;
        reader = new GuardedReader(project);
        live = new LiveFields(scratch);
    }

    Map<String, Action> byName() {
        return Map.of(
                "ports", request -> ports(),
                "detect",
                        request -> detect(
                                project.test(request), request.path("source").asText()),
                "listen",
                        request -> listen(
                                project.test(request),
                                request.path("sources")
                                        .valueStream()
                                        .map(JsonNode::asText)
                                        .toList()),
                "stop-listening",
                        request -> {
                            stopListening();
                            return Map.of();
                        });
    }

    static List<Port> ports() throws IOException {
        List<SerialDevice> all = SerialDevice.all();
        return all.stream()
                .map(port -> new Port(port.name(), port.identityAmong(all), port.description()))
                .toList();
    }

    /** Listens to some of a test's sources, so that one that is still being described holds up no other. */
    synchronized List<LiveFields.Instrument> listen(Path test, List<String> names) throws IOException {
        Map<String, Object> keys = keys(test);
        Map<?, ?> sources = new LinkedHashMap<>(LiveFields.group(keys, "sources"));
        sources.keySet().retainAll(names);
        TestFile unscaled = readPart(test, LiveFields.unscaled(sources, LiveFields.group(keys, "channels")));
        if (!live.isOn(unscaled)) {
            pages.requireFree(unscaled.rig(), ProjectFolder.folderOf(test));
        }
        return live.read(unscaled);
    }

    synchronized void stopListening() {
        live.stop();
    }

    /** Runs {@code probe} on the link of one source, whatever its format says. It tries every usual baud rate. */
    synchronized Detected detect(Path test, String name) throws IOException, InterruptedException {
        Map<?, ?> source = LiveFields.group(LiveFields.group(keys(test), "sources"), name);
        Map<Object, Object> link = new LinkedHashMap<>(source);
        link.keySet()
                .removeIf(key ->
                        !key.toString().matches("(?i)type|port|baud|framing|host|url|topic|user|password|ca_file"));
        link.put("format", Map.of("type", "lines"));
        Rig rig = readPart(test, LiveFields.unscaled(Map.of(name, link), Map.of()))
                .rig();
        live.stop();
        pages.requireFree(rig, ProjectFolder.folderOf(test));

        List<String> args = new ArrayList<>(List.of("probe"));
        Map<String, String> environment = new HashMap<>();
        Link where = rig.sources().get(0).link();
        if (LiveFields.value(LiveFields.group(source, "format"), "ask") instanceof List<?> questions
                && !questions.isEmpty()) {
            args.addAll(List.of(
                    "--ask=" + questions.get(0),
                    "--line-end=" + Objects.toString(LiveFields.value(source, "line_end"), "lf")));
        }
        if (where instanceof Link.Serial serial) {
            args.add("--framing=" + serial.framing());
            if (!BaudSearch.USUAL.contains(serial.baud())) {
                args.add("--baud=" + serial.baud());
            }
        } else if (where instanceof Link.Mqtt mqtt) {
            args.add("--topic=" + mqtt.topic());
            mqtt.caFile().ifPresent(file -> args.add("--ca-file=" + file));
            mqtt.login().ifPresent(login -> {
                args.add("--user=" + login.user());
                environment.put("MQTT_PASSWORD", login.password().value());
            });
        }
        args.addAll(List.of(
                "--", where instanceof Link.Mqtt mqtt ? mqtt.url().replaceFirst("^tcp:", "mqtt:") : where.address()));
        CommandOutput probe = ChildProcess.start(ProjectFolder.folderOf(test), false, environment, args)
                .awaitEnd();
        String said = probe.out().replaceAll("(?m)^Listening to .*\\R", "");
        new CommandOutput(probe.status(), said, "").orThrow();
        Map<String, Object> proposed = new TestFileText(said.substring(Math.max(0, said.indexOf("# It sends")))).keys();
        return new Detected(
                said.lines()
                        .filter(line -> line.startsWith("#   "))
                        .map(line -> line.substring(4))
                        .toList(),
                LiveFields.group(LiveFields.group(proposed, "sources"), "daq"));
    }

    private static Map<String, Object> keys(Path test) {
        return new TestFileText(SavedText.read(test)).keys();
    }

    /** The lines of a part are not those of the file, so its mistakes are given without them. */
    private TestFile readPart(Path test, TestFileText part) {
        try {
            return reader.read(test, part);
        } catch (InputException e) {
            throw new InputException(TestFileStore.mistakes(e).get(0).text(), e);
        }
    }

    @Override
    public void close() {
        live.close();
    }
}
