package io.beamwatch.dashboard.release;

import static io.beamwatch.dashboard.release.GoldenFile.JSON;
import static io.beamwatch.dashboard.release.GoldenFile.RESOURCES;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.beamwatch.dashboard.cli.CommandResult;
import io.beamwatch.dashboard.cli.Main;
import io.beamwatch.dashboard.lab.BeamwatchProcess;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** The commands give what they gave in release 0.1.0, for the test files and runs of that release. */
class GoldenOutputTest {
    @TempDir
    Path folder;

    static Stream<String> commands() throws IOException {
        return Files.readAllLines(RESOURCES.resolve("release/commands.txt")).stream()
                .filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandGivesItsGoldenOutput(String line) throws IOException {
        String[] parts = line.split(": ", 2);
        Path written = Files.createDirectory(folder.resolve("written"));
        List<Object> args = new ArrayList<>();
        for (String word : parts[1].split(" ", -1)) {
            args.add(
                    word.startsWith("@")
                            ? ReleasedInputs.copy(word.substring(1), folder)
                            : word.replace("%", written.toString()));
        }

        CommandResult result = CommandResult.of(args.toArray());

        assertThat(result.status()).as(result.err()).isZero();
        String out = parts[1].startsWith("export") ? GoldenFile.thinned(result.out()) : result.out();
        new GoldenFile(parts[0]).check(portable(out + textOf(written)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1", "format-1-static", "format-1-fatigue"})
    void viewServesItsGoldenStatusAndTopics(String run) throws Exception {
        try (BeamwatchProcess view = new BeamwatchProcess(folder, "view", ReleasedInputs.copy(run + ".run", folder))) {
            GoldenFile topics = new GoldenFile(run + "/topics.json");
            ObjectNode messages = firstMessages(view, topics);
            // The time on this PC.
            messages.withObject("/health").replace("clock", JSON.nullNode());
            topics.check(portable(messages.toString()));
            new GoldenFile(run + "/status.json").check(portable(view.status().toString()));
        }
    }

    @Test
    void everyReleasedCommandAndOptionIsAccepted() throws IOException {
        ObjectNode commands = JSON.createObjectNode();
        CommandLine main = new CommandLine(Main.class);
        addOptions(commands.putObject("beamwatch"), main);
        main.getSubcommands().forEach((name, command) -> addOptions(commands.putObject(name), command));
        new GoldenFile("options.json").check(commands.toString());
    }

    private static void addOptions(ObjectNode options, CommandLine command) {
        command.getCommandSpec()
                .optionsMap()
                .forEach((name, option) -> options.put(name, option.arity().min() == 0 ? "flag" : "value"));
    }

    /** Reads until every golden topic has come or, to rewrite them, until the stream is quiet. */
    private static ObjectNode firstMessages(BeamwatchProcess view, GoldenFile golden) throws IOException {
        List<String> awaited = golden.names();
        URLConnection stream = URI.create(view.address() + "api/stream").toURL().openConnection();
        stream.setReadTimeout(awaited.isEmpty() ? 2_000 : 30_000);
        long deadline = System.nanoTime() + stream.getReadTimeout() * 2_000_000L;
        ObjectNode messages = JSON.createObjectNode();
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(stream.getInputStream(), StandardCharsets.UTF_8))) {
            String topic = "";
            String line;
            while ((awaited.isEmpty() || !awaited.stream().allMatch(messages::has))
                    && System.nanoTime() - deadline < 0
                    && (line = lines.readLine()) != null) {
                if (line.startsWith("event: ")) {
                    topic = line.substring("event: ".length());
                } else if (line.startsWith("data: ")) {
                    messages.putIfAbsent(topic, JSON.readTree(line.substring("data: ".length())));
                }
            }
        } catch (SocketTimeoutException quiet) {
            // The comparison names any topic that is missing.
        }
        return messages;
    }

    /** The words of each HTML file and the rows of each CSV file in the folder. */
    private static String textOf(Path written) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String name : Stream.of(written.toFile().list()).sorted().toList()) {
            Path file = written.resolve(name);
            if (name.endsWith(".csv")) {
                text.append("== " + name + "\n" + GoldenFile.thinned(Files.readString(file)));
            } else if (name.endsWith(".html")) {
                text.append("== " + name + "\n" + wordsOf(Files.readString(file)));
            }
        }
        return text.toString();
    }

    private static String wordsOf(String html) {
        return html.replaceAll("(?s)<(svg|style|script)\\b.*?</\\1>", "")
                        .replaceAll("\\s+", " ")
                        .replaceAll("</t[dh]>", " | ")
                        .replaceAll("</(tr|p|li|dd|h\\d|title|caption|figcaption)>", "\n")
                        .replaceAll("<[^>]*>", "")
                        .replaceAll(" +", " ")
                        .replaceAll(" ?\n ?", "\n")
                        .strip()
                + "\n";
    }

    /** Without this machine's folder, its local times, and the version. */
    private String portable(String output) {
        String prefix = folder + File.separator;
        return output.replace(prefix, "")
                .replace(prefix.replace("\\", "\\\\"), "")
                .replace("written\\", "written/")
                .replaceAll("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d( GMT([+-][\\d:]+)?)?", "(local time)")
                .replaceAll("Tested \\d{4}-\\d\\d-\\d\\d", "Tested (local date)")
                .replaceAll("by beamwatch [^\"|\n]*[^\"|\\s]", "by beamwatch (version)");
    }
}
