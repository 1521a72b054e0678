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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A folder's workbench keeps its link in a file that only its user can read, and holds a lock on that file for as long as
 * it lives. So a second double-click leads to the open workbench, and a restart has the same link, where tabs find it.
 */
public final class WorkbenchLock implements AutoCloseable {
    /** On Windows nobody else can read what is locked, so the lock lies past the link. */
    private static final int LINK_BYTES = 256;

    private static final Pattern LINK = Pattern.compile("(\\d{1,5}) ([\\w-]{36})");
    private static final Logger LOG = LoggerFactory.getLogger(WorkbenchLock.class);

    private @Nullable FileChannel channel;
    private boolean held;

    public WorkbenchLock(Path folder) {
        Path file = fileOf(folder);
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
        } catch (IOException e) {
            LOG.debug("Without {}, each start opens another workbench", file, e);
        }
    }

    /** The link of the workbench that another process has open on a folder, once that answers. */
    public static Optional<WorkbenchLink> openOn(Path folder) {
        try (FileChannel channel = FileChannel.open(fileOf(folder), StandardOpenOption.READ)) {
            return channel.tryLock(LINK_BYTES + 1, 1, true) == null ? read(channel) : Optional.empty();
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    /** The link that the folder's workbench last had, unless another process is now that workbench. */
    public Optional<WorkbenchLink> lastLink() throws IOException {
        return channel != null && held ? read(channel) : Optional.empty();
    }

    /** Keeps the link, and says by a second lock that it answers. */
    public void announce(WorkbenchLink link) throws IOException {
        if (channel != null && held) {
            channel.truncate(0).write(UTF_8.encode(link.port() + " " + link.token()), 0);
            channel.lock(LINK_BYTES + 1, 1, false);
        }
    }

    private static Optional<WorkbenchLink> read(FileChannel channel) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(LINK_BYTES);
        channel.read(bytes, 0);
        Matcher link = LINK.matcher(UTF_8.decode(bytes.flip()));
        return link.matches()
                ? Optional.of(new WorkbenchLink(Integer.parseInt(link.group(1)), link.group(2)))
                : Optional.empty();
    }

    private static Path fileOf(Path folder) {
        return Path.of(
                System.getProperty("user.home"),
                ".beamwatch",
                "workbench-" + UUID.nameUUIDFromBytes(folder.toString().getBytes(UTF_8)));
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
