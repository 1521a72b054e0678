package io.beamwatch.dashboard.workbench;

import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.recorder.RecordingTestFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds which test file a run was made from. */
record RunOrigins(ProjectFolder project) {
    /** A run and its test file, by their paths in the project. */
    record Origin(String run, String test) {}

    /**
     * The test that the run has noted, also if both have been moved. A run without such a note belongs to each test that
     * has its title, or after which it is named.
     */
    List<Path> among(List<Path> tests, Path run) {
        Optional<Path> noted = RecordingTestFile.of(run).stream()
                .flatMap(path -> Stream.of(path, path.replaceFirst(".*[/\\\\]", "")))
                .flatMap(path -> project.inside(ProjectFolder.folderOf(run), path).stream())
                .filter(tests::contains)
                .findFirst();
        if (noted.isPresent()) {
            return List.of(noted.get());
        }
        try (StoredRun stored = StoredRun.open(run)) {
            return tests.stream()
                    .filter(test -> ProjectFolder.stem(run)
                                    .matches("(?iu)" + Pattern.quote(ProjectFolder.stem(test)) + "( \\d+)?")
                            || FileReferences.title(test)
                                    .filter(title ->
                                            title.text().equals(stored.test().name()))
                                    .isPresent())
                    .toList();
        }
    }

    /** The pairs in a file's folder of which that test or run is one, with the newest run first. */
    List<Origin> of(Path file) throws IOException {
        List<Path> entries = project.entries(ProjectFolder.folderOf(file));
        List<Path> tests = entries.stream().filter(ProjectFolder::isTest).toList();
        List<Path> runs = (ProjectFolder.isTest(file) ? entries.stream() : Stream.of(file))
                .filter(ProjectFolder::isRun)
                .sorted(Comparator.comparingLong(run -> -run.toFile().lastModified()))
                .toList();
        List<Origin> origins = new ArrayList<>();
        for (Path run : runs) {
            try {
                among(tests, run).stream()
                        .filter(test -> run.equals(file) || test.equals(file))
                        .forEach(test -> origins.add(new Origin(project.pathOf(run), project.pathOf(test))));
            } catch (InputException unreadable) {
                // The folder says why.
            }
        }
        return origins;
    }

    /** Notes pairs in their runs after a file was renamed, since their names may no longer show them. */
    void keep(List<Origin> origins, Path from, Path to) {
        Function<String, Path> now = path ->
                project.root().resolve(path).equals(from) ? to : project.root().resolve(path);
        origins.forEach(origin -> RecordingTestFile.leave(now.apply(origin.run), now.apply(origin.test)));
    }
}
