package io.beamwatch.dashboard.workbench;

import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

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

    private List<Path> testFilesOf(Path run) throws IOException {
        List<Path> tests = project.filesUnder(project.root(), ProjectFolder::isTest);
        try {
            return new RunOrigins(project).among(tests, run);
        } catch (InputException notWrittenYet) {
            return tests;
        }
    }

    private static InputException refusal(String reason) {
        return new InputException(reason + ": end that recording first");
    }
}
