package io.beamwatch.dashboard.workbench;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.SavedText;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.read.TestFileText;
import java.nio.file.Path;

/** What a form shows: the text of a test file, or a draft of a run's. Paths in it start at the file's folder. */
record DescribedTest(GuardedReader reader, Path file, TestFileText text) {

    static DescribedTest inFile(GuardedReader reader, Path file) {
        return new DescribedTest(reader, file, new TestFileText(SavedText.read(file)));
    }

    TestFile read(TestFileReader.Need... needs) {
        return reader.read(file, text, needs);
    }
}
