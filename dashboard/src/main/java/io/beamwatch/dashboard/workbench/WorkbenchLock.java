package io.beamwatch.dashboard.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a second double-click lead to the workbench that is already open on a folder. That one keeps its link in a file
 * that only its user can read, and holds a lock on the file for as long as it lives.
 */
public final class WorkbenchLock implements AutoCloseable {
    /** On Windows nobody else can read what is locked, so the lock lies past the link. */
    private static final int LINK_BYTES = 256;

    private static final Logger LOG = LoggerFactory.getLogger(WorkbenchLock.class);

    private @Nullable FileChannel channel;
    private boolean held;

    public WorkbenchLock(Path folder) {
        Path file = Path.of(
                System.getProperty("user.home"),
                ".beamwatch",
                "workbench-" + UUID.nameUUIDFromBytes(folder.toString().getBytes(UTF_8)));
        try {
            Files.createDirectories(ProjectFolder.folderOf(file));
            if (!Files.exists(file)
                    && FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            held = channel.tryLock(LINK_BYTES, 1, false) != null;
            leave("");
        } catch (IOException e) {
            LOG.debug("Without {}, each start opens another workbench", file, e);
        }
    }

    public Optional<String> linkOfAnother() throws IOException {
        ByteBuffer link = ByteBuffer.allocate(LINK_BYTES);
        return channel == null || held || channel.read(link, 0) <= 0
                ? Optional.empty()
                : Optional.of(UTF_8.decode(link.flip()).toString());
    }

    public void leave(String link) throws IOException {
        if (channel != null && held) {
            channel.truncate(0).write(UTF_8.encode(link), 0);
        }
    }

    @Override
    public void close() throws IOException {
        leave("");
        if (channel != null) {
            channel.close();
        }
    }
}
