package io.beamwatch.dashboard.workbench;

import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.recorder.RecordingTestFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Refuses to move what a recording uses, or needs for a resume: its run, its test file, and the files named there. */
record RecordingGuard(ProjectFolder project) {

    /** The referrers are the test files that name the file or folder. */
    void requireUnused(Path target, List<Path> referrers) throws IOException {
        for (Path run : project.filesUnder(project.root(), ProjectFolder::isRun)) {
            if (!RunReader.isBeingRecorded(run)) {
                continue;
            }
            String recording = project.pathOf(run) + " is being recorded";
            if (run.startsWith(target)) {
                throw refusal(recording);
            }
            for (Path test : testFilesOf(run)) {
                if (test.startsWith(target)) {
                    throw refusal(recording + " from " + project.pathOf(test));
                }
                if (referrers.contains(test)) {
                    throw refusal(recording + " from " + project.pathOf(test) + ", which refers to "
                            + project.pathOf(target));
                }
            }
        }
    }

    /** An older release, or another PC, notes no path that holds here. Then each test of the run's name or title counts. */
    private List<Path> testFilesOf(Path run) throws IOException {
        List<Path> tests = project.filesUnder(project.root(), ProjectFolder::isTest);
        try (StoredRun stored = StoredRun.open(run)) {
            Optional<Path> noted = RecordingTestFile.of(run)
                    .flatMap(path -> project.inside(project.root(), path))
                    .filter(tests::contains);
            String title = stored.test().name();
            return noted.map(List::of)
                    .orElseGet(() -> tests.stream()
                            .filter(test -> ProjectFolder.stem(test).equalsIgnoreCase(ProjectFolder.stem(run))
                                    || FileReferences.title(test)
                                            .filter(it -> it.text().equals(title))
                                            .isPresent())
                            .toList());
        } catch (InputException notWrittenYet) {
            return tests;
        }
    }

    private static InputException refusal(String reason) {
        return new InputException(reason + ": end that recording first");
    }
}
