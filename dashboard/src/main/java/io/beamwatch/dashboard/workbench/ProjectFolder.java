package io.beamwatch.dashboard.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import io.beamwatch.config.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder that the workbench was opened on. Every path from the page or from a test file is checked here. */
public record ProjectFolder(Path root) {
    /** What is a file's name on Windows as well as on Linux. */
    private static final Pattern NAME = Pattern.compile(
            "(?i)(?!(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$))(?![. -])[^\\\\/:*?\"<>|\\p{Cntrl}]{1,100}(?<![. ])");

    public static ProjectFolder of(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + ": there is no such folder");
        }
        return new ProjectFolder(folder.toRealPath());
    }

    /** Whether a test file or a run lies in it. */
    public boolean hasTestsOrRuns() throws IOException {
        return entries(root).stream().anyMatch(file -> isRun(file) || (isYaml(file) && TestSummary.isTest(file)));
    }

    static boolean isRun(Path file) {
        return file.toString().matches("(?is).*\\.run") && Files.isRegularFile(file);
    }

    static boolean isYaml(Path file) {
        return file.toString().matches("(?is).*\\.ya?ml") && Files.isRegularFile(file);
    }

    Path test(JsonNode request) {
        return test(request.path("path").asText());
    }

    Path run(JsonNode request) {
        return run(request.path("run").asText());
    }

    Path folder(JsonNode request) {
        return folder(request.path("folder").asText());
    }

    Path unused(JsonNode request, String extension) {
        return unused(folder(request), request.path("name").asText(), extension);
    }

    Path test(String path) {
        return existing(path, "test file", ProjectFolder::isYaml);
    }

    Path run(String path) {
        return existing(path, "run", ProjectFolder::isRun);
    }

    Path folder(String path) {
        return existing(path, "folder", Files::isDirectory);
    }

    private Path existing(String path, String kind, Predicate<Path> isOfKind) {
        return inside(root, path)
                .filter(isOfKind)
                .orElseThrow(() -> new InputException(path + ": there is no such " + kind + " in " + root));
    }

    /** A file or folder that is yet to be made. */
    Path unused(Path folder, String name, String extension) {
        String full = name.toLowerCase(Locale.ROOT).endsWith(extension) ? name : name + extension;
        Path file = Optional.of(name)
                .filter(NAME.asMatchPredicate())
                .flatMap(valid -> beside(folder, full))
                .orElseThrow(() -> new InputException(
                        "\"" + name + "\" cannot be a file's name: use up to 100 letters, digits, spaces and hyphens"));
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(full + " exists, and is never overwritten: choose another name");
        }
        return file;
    }

    /** What a path leads to, with every link followed, if that is in this folder. It need not exist. */
    Optional<Path> inside(Path from, String path) {
        // Asking about a path on another machine would already contact that machine.
        return beside(from, path)
                .filter(file -> file.normalize().startsWith(root))
                .flatMap(ProjectFolder::real)
                .filter(file -> file.startsWith(root));
    }

    private static Optional<Path> beside(Path folder, String path) {
        try {
            return Optional.of(folder.resolve(path));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Optional<Path> real(Path file) {
        try {
            Path parent = file.getParent();
            return Files.exists(file, LinkOption.NOFOLLOW_LINKS) || parent == null
                    ? Optional.of(file.toRealPath())
                    : real(parent).map(real -> real.resolve(file.getFileName()).normalize());
        } catch (IOException brokenLink) {
            return Optional.empty();
        }
    }

    /** What a folder holds, by name, less hidden files and links that lead out. */
    List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .filter(file ->
                            real(file).filter(real -> real.startsWith(root)).isPresent())
                    .sorted()
                    .toList();
        }
    }

    /** A file's path as the page knows it. */
    String pathOf(Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNull(file.getParent());
    }
}
