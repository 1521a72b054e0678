package io.beamwatch.acquisition.journal;

import io.beamwatch.config.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Appends to a run. What was added survives a power cut once {@link #commit} returns. For one thread at a time.
 *
 * <p>A slow source adds few frames between commits, and those pack badly. So a source's newest block stays open, and
 * is written again with each commit until it is full or an event follows it.
 */
public final class RunWriter implements Closeable {
    private static final int FULL_BLOCK = 8192;

    /** After a kill, a copy of the run without its log lacks no more than this. */
    private static final long CHECKPOINT_NS = 2_000_000_000L;

    private final Connection connection;
    private final WriteLock lock;
    private final Map<String, OpenBlock> open = new HashMap<>();
    private final Map<String, Long> frames = new HashMap<>();
    private final TreeMap<Long, JournalRow> unwritten = new TreeMap<>();
    private long unwrittenBytes;
    private long lastId;
    private long checkpointNs = System.nanoTime();
    private boolean logged;

    private static final class OpenBlock {
        final long id;
        final List<Frames> parts = new ArrayList<>();
        int size;
        boolean changed;

        OpenBlock(long id) {
            this.id = id;
        }
    }

    private RunWriter(Connection connection, WriteLock lock) {
        this.connection = connection;
        this.lock = lock;
    }

    /** Makes a run that starts with these events. It never replaces a file. */
    public static RunWriter create(Path file, List<Event> first) throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            throw taken(file);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": its folder does not exist", e);
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": you have no permission to write in its folder", e);
        }
        WriteLock lock = WriteLock.take(file);
        try {
            RunWriter writer = new RunWriter(RunDatabase.create(file), lock);
            first.forEach(writer::add);
            writer.writeAndCommit();
            writer.makeDurable();
            return writer;
        } catch (SQLException e) {
            lock.close();
            Files.deleteIfExists(file);
            throw new IOException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }

    /** The refusal to make a run where there is a file already. */
    public static InputException taken(Path file) {
        return new InputException(file + ": exists, and a run is never overwritten: choose another name");
    }

    /** Opens a run to add events to it, and frames of these sources. */
    public static RunWriter reopen(Path file, List<String> sources) throws IOException {
        try (RunReader reader = RunReader.open(file)) {
            WriteLock lock = WriteLock.take(file);
            try {
                RunWriter writer = new RunWriter(RunDatabase.open(file), lock);
                writer.lastId = RunDatabase.number(writer.connection, "SELECT max(id) FROM journal");
                sources.forEach(source -> writer.frames.put(source, reader.frames(source)));
                writer.makeDurable();
                return writer;
            } catch (SQLException e) {
                lock.close();
                throw new IOException(file + ": cannot be added to: " + e.getMessage(), e);
            }
        }
    }

    private void makeDurable() throws SQLException {
        RunDatabase.execute(connection, "PRAGMA journal_mode = WAL");
        RunDatabase.execute(connection, "PRAGMA synchronous = FULL");
        RunDatabase.execute(connection, "PRAGMA fullfsync = ON");
        // A first read opens the log and holds it. Until then a reader that closes takes itself for the last, and
        // deletes it.
        RunDatabase.number(connection, "PRAGMA user_version");
    }

    public void add(JournalEntry entry) {
        if (entry instanceof Frames block) {
            addFrames(block);
        } else {
            addEvent((Event) entry);
        }
    }

    private void addEvent(Event event) {
        if (!event.is(EventKind.REJECTED)) {
            open.values().forEach(this::pack);
            open.clear();
        }
        keep(JournalRow.of(++lastId, event));
    }

    private void addFrames(Frames more) {
        OpenBlock block = open.get(more.source());
        if (block == null
                || block.size >= FULL_BLOCK
                || !block.parts.get(0).fields().equals(more.fields())) {
            if (block != null) {
                pack(block);
            }
            block = new OpenBlock(++lastId);
            open.put(more.source(), block);
        }
        block.parts.add(more);
        block.size += more.size();
        block.changed = true;
        frames.merge(more.source(), (long) more.count(), Long::sum);
    }

    private void pack(OpenBlock block) {
        if (block.changed) {
            Frames whole = Frames.join(block.parts);
            block.parts.clear();
            block.parts.add(whole);
            block.changed = false;
            keep(JournalRow.of(block.id, whole, frames.getOrDefault(whole.source(), 0L)));
        }
    }

    private void keep(JournalRow row) {
        JournalRow replaced = unwritten.put(row.id(), row);
        unwrittenBytes += row.data().length - (replaced == null ? -200 : replaced.data().length);
    }

    /** The memory taken by what awaits a commit. */
    public long unwrittenBytes() {
        return unwrittenBytes;
    }

    /** The end of the journal, with what is not yet committed. */
    public JournalPosition position() {
        return new JournalPosition(lastId, Map.copyOf(frames));
    }

    /** Writes all that was added. If the disk refuses, the run stays as it was and the next commit tries again. */
    public void commit() throws IOException {
        open.values().forEach(this::pack);
        if (logged && System.nanoTime() - checkpointNs > CHECKPOINT_NS) {
            checkpoint();
        }
        if (unwritten.isEmpty()) {
            return;
        }
        try {
            RunDatabase.execute(connection, "BEGIN IMMEDIATE");
            writeAndCommit();
        } catch (SQLException e) {
            rollBack(e);
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Moves the log into the file, as far as it can without waiting for a reader. */
    private void checkpoint() throws IOException {
        checkpointNs = System.nanoTime();
        try {
            RunDatabase.execute(connection, "PRAGMA busy_timeout = 0");
            try {
                logged = RunDatabase.number(connection, "PRAGMA wal_checkpoint(TRUNCATE)") != 0;
            } catch (SQLException noRoom) {
                // The log still has everything, and the next commit reports the disk's trouble.
            }
            RunDatabase.execute(connection, "PRAGMA busy_timeout = " + RunDatabase.BUSY_MS);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void writeAndCommit() throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("REPLACE INTO journal VALUES (?,?,?,?,?,?,?,?)")) {
            for (JournalRow row : unwritten.values()) {
                insert.setLong(1, row.id());
                insert.setString(2, row.kind());
                insert.setString(3, row.subject());
                insert.setDouble(4, row.time());
                insert.setLong(5, row.atMs());
                insert.setLong(6, row.frames());
                insert.setLong(7, row.checksum());
                insert.setBytes(8, row.data());
                insert.addBatch();
            }
            insert.executeBatch();
        }
        RunDatabase.execute(connection, "COMMIT");
        logged = true;
        unwritten.clear();
        unwrittenBytes = 0;
    }

    private void rollBack(SQLException cause) {
        try {
            RunDatabase.execute(connection, "ROLLBACK");
        } catch (SQLException alreadyRolledBack) {
            cause.addSuppressed(alreadyRolledBack);
        }
    }

    /** Commits, and leaves the run as a single file. */
    @Override
    public void close() throws IOException {
        try (lock;
                connection) {
            commit();
            leaveWriteAheadLog();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void leaveWriteAheadLog() throws SQLException {
        RunDatabase.execute(connection, "PRAGMA busy_timeout = 500");
        try {
            RunDatabase.execute(connection, "PRAGMA journal_mode = DELETE");
        } catch (SQLException stillBeingRead) {
            // SQLite folds the log into the file when the last reader closes it.
        }
    }
}
