package io.beamwatch.dashboard.workbench;

import io.beamwatch.config.InputException;
import io.beamwatch.config.read.SavedText;
import io.beamwatch.config.read.TestFileText;
import io.beamwatch.config.read.Variables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Renames, removes and restores tests, runs and folders, one at a time. */
final class FileChanges {
    private final ProjectFolder project;
    private final FolderListing listing;
    private final TestFileStore tests;
    private final Bin bin;

    /**
     * What a rename or a restore did.
     *
     * @param path the new one
     * @param unchanged the test files that may still have the old name, because they could not be read or saved
     */
    record Outcome(String path, List<Change> changes, List<String> unchanged) {}

    /** A value in a test file that has followed the new name. */
    record Change(String test, int line, String from, String to) {}

    private record Edit(Path test, TestFileText.Value value, String text) {}

    FileChanges(ProjectFolder project, FolderListing listing, TestFileStore tests) {
        this.project = project;
        this.listing = listing;
        this.tests = tests;
        bin = new Bin(project);
    }

    /** Paths in test files follow, and so does a title that is the file's name. If one cannot, nothing is changed. */
    synchronized Outcome rename(Path from, String name) throws IOException {
        Path to = project.renamed(from, name);
        FileReferences references = unusedByRecordings(from);
        List<Edit> edits = edits(references, to);
        if (ProjectFolder.isTest(from)) {
            FileReferences.title(from)
                    .filter(title -> title.text().equals(ProjectFolder.stem(from)))
                    .ifPresent(title -> edits.add(new Edit(from, title, Variables.escaped(ProjectFolder.stem(to)))));
        }
        edits.forEach(this::requirePossible);
        RunOrigins origins = new RunOrigins(project);
        List<RunOrigins.Origin> pairs = origins.of(from);
        listing.without(from, () -> FileMoves.move(from, to));
        origins.keep(pairs, from, to);
        Outcome outcome = save(edits, references, from, to);
        bin.followRename(from, to);
        return outcome;
    }

    /** The test files that would miss a file or folder. Refuses one that cannot be removed. */
    synchronized List<String> referrers(Path target) throws IOException {
        FileReferences references = unusedByRecordings(target);
        return Stream.concat(references.tests().stream(), references.unreadable().stream())
                .filter(test -> !test.startsWith(target))
                .map(project::pathOf)
                .toList();
    }

    /** Gives what the bin then holds. */
    synchronized List<Bin.Item> remove(Path target) throws IOException {
        FileReferences references = unusedByRecordings(target);
        listing.without(target, () -> bin.add(target));
        listing.forget(references.tests());
        return bin.items();
    }

    synchronized List<Bin.Item> removed() throws IOException {
        return bin.items();
    }

    /** If the item gets another name, only its own paths follow: all others now lead to what has taken the old name. */
    synchronized Outcome restore(String id) throws IOException {
        Bin.Item item = bin.item(id);
        Path to = bin.restore(item);
        listing.forget(FileReferences.to(to, project, project.root()).tests());
        Path from = to.resolveSibling(item.name());
        if (from.equals(to)) {
            return new Outcome(project.pathOf(to), List.of(), List.of());
        }
        FileReferences own = FileReferences.to(from, project, to);
        return save(edits(own, to), own, from, to);
    }

    private FileReferences unusedByRecordings(Path target) throws IOException {
        FileReferences references = FileReferences.to(target, project, project.root());
        new RecordingGuard(project).requireUnused(target, references.tests());
        return references;
    }

    private static List<Edit> edits(FileReferences references, Path to) {
        List<Edit> edits = new ArrayList<>();
        references.found().forEach(it -> edits.add(new Edit(it.test(), it.value(), it.renamed(to))));
        return edits;
    }

    private void requirePossible(Edit edit) {
        String refusal = "Nothing was renamed, because " + project.pathOf(edit.test) + " has the old name and ";
        if (!Files.isWritable(edit.test)) {
            throw new InputException(refusal + "is read-only");
        }
        try {
            new TestFileText(SavedText.read(edit.test)).with(edit.value.path(), edit.text);
        } catch (InputException e) {
            throw new InputException(refusal + "cannot be changed: " + e.getMessage(), e);
        }
    }

    /** Makes the edits after a move, which may have moved their test files too. */
    private Outcome save(List<Edit> edits, FileReferences references, Path from, Path to) {
        Outcome outcome = new Outcome(project.pathOf(to), new ArrayList<>(), new ArrayList<>());
        references.unreadable().forEach(test -> outcome.unchanged.add(project.pathOf(moved(test, from, to))));
        for (Edit edit : edits) {
            Path test = moved(edit.test, from, to);
            try {
                tests.set(test, edit.value.path(), edit.text);
                outcome.changes.add(new Change(project.pathOf(test), edit.value.line(), edit.value.text(), edit.text));
            } catch (IOException | RuntimeException e) {
                outcome.unchanged.add(project.pathOf(test));
            }
        }
        return outcome;
    }

    private static Path moved(Path file, Path from, Path to) {
        return file.startsWith(from) ? to.resolve(from.relativize(file)) : file;
    }
}
