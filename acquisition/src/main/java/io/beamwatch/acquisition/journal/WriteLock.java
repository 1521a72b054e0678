package io.beamwatch.acquisition.journal;

import io.beamwatch.config.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second writer away from a run. The system lets go of it when the process dies, however it dies. */
final class WriteLock implements AutoCloseable {
    /** Closing any channel on a file drops the process's lock on it, so this process must not open one twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel channel;

    private WriteLock(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    static synchronized WriteLock take(Path run) throws IOException {
        Path path = Path.of(run.toRealPath() + "-lock");
        if (HELD.add(path)) {
            try {
                FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (channel.tryLock() != null) {
                    return new WriteLock(path, channel);
                }
                channel.close();
            } catch (IOException e) {
                HELD.remove(path);
                throw e;
            }
            HELD.remove(path);
        }
        throw new InputException(run + ": another beamwatch is recording this run: end that one first");
    }

    static synchronized boolean isHeld(Path run) throws IOException {
        Path path = Path.of(run.toRealPath() + "-lock");
        if (HELD.contains(path)) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(path);
        } finally {
            HELD.remove(path);
        }
    }
}
