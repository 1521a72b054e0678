package io.beamwatch.dashboard.workbench;

import io.beamwatch.config.InputException;
import io.beamwatch.config.read.SavedText;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.config.read.Variables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The paths in test files that lead to a file or folder, or through it.
 *
 * @param unreadable the test files that hold its name and are not valid YAML, so that their paths are unknown
 */
record FileReferences(List<Reference> found, List<Path> unreadable) {
    private static final Pattern PATH_PART = Pattern.compile("[^/\\\\]+");

    /**
     * One such path.
     *
     * @param name the part of the path that names the file or folder
     */
    record Reference(Path test, TestFileText.Value value, MatchResult name) {
        /** The path as it is written, with another name. */
        String renamed(Path to) {
            String path = value.text();
            return path.substring(0, name.start())
                    + Variables.escaped(to.getFileName().toString())
                    + path.substring(name.end());
        }
    }

    /** Searches the test files in a folder, at any depth. */
    static FileReferences to(Path target, ProjectFolder project, Path folder) throws IOException {
        FileReferences references = new FileReferences(new ArrayList<>(), new ArrayList<>());
        String name = target.getFileName().toString();
        for (Path test : project.filesUnder(folder, ProjectFolder::isTest)) {
            String text = SavedText.read(test);
            try {
                for (TestFileText.Value value : new TestFileText(text).values("file")) {
                    PATH_PART
                            .matcher(value.text())
                            .results()
                            .filter(part -> Variables.filledIn(part.group(), System.getenv())
                                    .equalsIgnoreCase(name))
                            .filter(part ->
                                    leadsTo(target, project, test, value.text().substring(0, part.end())))
                            .findFirst()
                            .ifPresent(part -> references.found.add(new Reference(test, value, part)));
                }
            } catch (InputException notYaml) {
                if (text.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT))) {
                    references.unreadable.add(test);
                }
            }
        }
        return references;
    }

    /** A test file that was written on Windows may have backslashes. */
    private static boolean leadsTo(Path target, ProjectFolder project, Path test, String path) {
        Optional<Path> reached = project.inside(
                ProjectFolder.folderOf(test),
                Variables.filledIn(path, System.getenv()).replace('\\', '/'));
        return reached.isPresent() && reached.equals(project.inside(project.root(), project.pathOf(target)));
    }

    /** What a test file calls its test, whether or not the file has mistakes. */
    static Optional<TestFileText.Value> title(Path test) {
        try {
            return new TestFileText(SavedText.read(test))
                    .values("text").stream()
                            .filter(value -> value.path().equals(List.of("name")))
                            .findFirst();
        } catch (InputException notYaml) {
            return Optional.empty();
        }
    }

    List<Path> tests() {
        return found.stream().map(Reference::test).distinct().toList();
    }
}
