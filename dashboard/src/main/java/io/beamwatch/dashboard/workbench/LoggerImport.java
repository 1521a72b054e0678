package io.beamwatch.dashboard.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.config.InputException;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.dashboard.report.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes a logger's file from the page, and runs {@code inspect} and {@code import} on it. It holds one at a time. */
final class LoggerImport {
    static final long MAX_BYTES = 1_000_000_000;

    private static final List<String> OPTIONS = List.of("table", "encoding", "separator", "decimal", "dates");

    private final ProjectFolder project;
    private final Path scratch;
    private final Function<List<String>, CommandOutput> commands;
    private @Nullable Path held;

    /** What {@code inspect --json} says, and the keys of the test file that it proposes. */
    record Inspection(JsonNode table, Map<String, Object> proposal, List<String> warnings) {}

    record Imported(String run, String text, List<String> warnings) {}

    LoggerImport(ProjectFolder project, Path scratch, Function<List<String>, CommandOutput> commands) {
        this.project = project;
        this.scratch = scratch;
        this.commands = commands;
    }

    Map<String, Action> byName() {
        return Map.of("inspect", this::inspect, "import", this::makeRun);
    }

    /** Keeps a file in place of the last, and gives the word by which later requests name it. */
    synchronized String receive(String name, long declaredBytes, InputStream content) throws IOException {
        refuseIfLarge(declaredBytes);
        if (held != null) {
            Files.deleteIfExists(held);
        }
        // The run's events will give this name.
        String safe = name.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "_").replaceAll("^[. -]+|[. ]+$", "");
        Path folder = Files.createTempDirectory(scratch, "upload");
        Path file;
        try {
            file = project.unused(folder, safe, "");
        } catch (InputException noName) {
            file = folder.resolve("logger");
        }
        held = file;
        byte[] buffer = new byte[1 << 16];
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            long total = 0;
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                total += count;
                refuseIfLarge(total);
                out.write(buffer, 0, count);
            }
        } catch (IOException | InputException e) {
            Files.deleteIfExists(file);
            throw e;
        }
        return folder.getFileName().toString();
    }

    private static void refuseIfLarge(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new InputException(
                    "The file is larger than 1 GB, the limit for the workbench: \"beamwatch import\" takes any size");
        }
    }

    synchronized Inspection inspect(JsonNode request) {
        CommandOutput table = run(request, List.of("inspect", "--json"));
        return new Inspection(
                Json.read(table.out()),
                new TestFileText(run(request, List.of("inspect", "--propose")).out()).keys(),
                table.warnings());
    }

    synchronized Imported makeRun(JsonNode request) {
        Path test = project.test(request.path("path").asText());
        new GuardedReader(project).read(test);
        Path run = project.unused(
                ProjectFolder.folderOf(test), request.path("name").asText(), ".run");
        List<String> args = new ArrayList<>(List.of("import", "--test=" + test, "--out=" + run));
        option(request, "interval").ifPresent(args::add);
        CommandOutput result = run(request, args);
        return new Imported(
                project.pathOf(run),
                result.out().replace(run.toString(), project.pathOf(run)).strip(),
                result.warnings());
    }

    private CommandOutput run(JsonNode request, List<String> start) {
        Path file = held;
        if (file == null
                || !ProjectFolder.folderOf(file)
                        .getFileName()
                        .toString()
                        .equals(request.path("upload").asText())) {
            throw new InputException("The workbench no longer holds that file: drop it on the page again");
        }
        List<String> args = new ArrayList<>(start);
        OPTIONS.forEach(name -> option(request, name).ifPresent(args::add));
        if (option(request, "join").isPresent()) {
            args.add("--join");
        }
        args.add(file.toString());
        CommandOutput said = commands.apply(args);
        String err = said.err().replace(ProjectFolder.folderOf(file) + File.separator, "");
        return new CommandOutput(said.status(), said.out(), err).orThrow();
    }

    private static Optional<String> option(JsonNode request, String name) {
        return Optional.of(request.path("options").path(name).asText())
                .filter(value -> !value.isEmpty())
                .map(value -> "--" + name + "=" + value);
    }
}
