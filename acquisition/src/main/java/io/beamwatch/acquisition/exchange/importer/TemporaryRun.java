package io.beamwatch.acquisition.exchange.importer;

import io.beamwatch.acquisition.journal.RunWriter;
import io.beamwatch.config.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A run that is written in a temporary folder until it is complete. A failure or Ctrl-C deletes the folder. */
final class TemporaryRun implements AutoCloseable {
    private final Path run;
    private final Path folder;
    private final Thread onExit = new Thread(this::remove);

    TemporaryRun(Path run) throws IOException {
        this.run = run;
        if (Files.exists(run, LinkOption.NOFOLLOW_LINKS)) {
            throw RunWriter.taken(run);
        }
        Path parent = run.toAbsolutePath().getParent();
        if (parent == null || !Files.isDirectory(parent)) {
            throw new InputException(run + ": its folder does not exist");
        }
        try {
            folder = Files.createTempDirectory(parent, "unfinished-import-");
        } catch (AccessDeniedException e) {
            throw new InputException(run + ": you have no permission to write in its folder", e);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Path file() {
        return folder.resolve(run.getFileName());
    }

    void publish() throws IOException {
        try {
            Files.move(file(), run);
        } catch (FileAlreadyExistsException e) {
            throw RunWriter.taken(run);
        }
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyExiting) {
            // Then the hook has run, or soon will.
        }
    }

    private void remove() {
        File[] files = folder.toFile().listFiles();
        Stream.of(files == null ? new File[0] : files).forEach(File::delete);
        folder.toFile().delete();
    }
}
