package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.journal.RunWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that writes the journal to disk. While the disk refuses, entries wait in memory, packed, and are written
 * when there is room again.
 */
final class JournalThread {

    private static final long COMMIT_NS = 100_000_000;
    private static final long RETRY_NS = 1_000_000_000;
    private static final long MAX_UNWRITTEN_BYTES = 48 << 20;
    private static final Logger LOG = LoggerFactory.getLogger(JournalThread.class);

    private record Receipt(LongConsumer action, boolean urgent) {}

    final Backlog<Object> backlog = new Backlog<>();
    private final RunWriter writer;
    private final Consumer<String> report;
    private final Thread thread = new Thread(this::work, "store");
    private final List<Runnable> receipts = new ArrayList<>();
    private volatile DiskStatus disk;
    private volatile boolean closing;
    private long lastId;
    private long lost;

    /** The consumer is told in a sentence when the disk refuses, and when it works again. */
    JournalThread(RunWriter writer, Consumer<String> report) {
        this.writer = writer;
        this.report = report;
        disk = new DiskStatus(writer.frameCounts(), "", 0);
    }

    void start() {
        thread.start();
    }

    DiskStatus disk() {
        return disk;
    }

    /** Once all that is queued now is on disk, the action gets the place in the journal of the last of it. */
    void whenStored(LongConsumer action, boolean urgent) {
        backlog.put(new Receipt(action, urgent));
    }

    /** Stores what is queued, and closes the file. */
    void close() throws IOException, InterruptedException {
        closing = true;
        thread.join();
        try {
            writer.close();
        } catch (IOException e) {
            throw new IOException(
                    "the disk refused the last readings (" + e.getMessage() + "); the run holds those before", e);
        }
    }

    private void work() {
        while (!closing || !backlog.isEmpty()) {
            try {
                gather();
                commit();
            } catch (RuntimeException | OutOfMemoryError e) {
                // This thread must outlive anything, or the sources would wait for it without a word.
                refused(e.toString());
            }
        }
    }

    /** Takes entries until it is time to commit. */
    private void gather() {
        boolean refusing = !disk.problem().isEmpty();
        long deadline = System.nanoTime() + (refusing ? RETRY_NS : COMMIT_NS);
        boolean urgent = false;
        for (long left; (left = deadline - System.nanoTime()) > 0; ) {
            Object item = backlog.poll(urgent || closing ? 0 : left);
            if (item == null) {
                return;
            }
            if (item instanceof Receipt receipt) {
                long upTo = lastId;
                receipts.add(() -> receipt.action.accept(upTo));
                urgent |= receipt.urgent && !refusing;
            } else {
                add((JournalEntry) item, refusing);
            }
        }
    }

    private void add(JournalEntry entry, boolean refusing) {
        boolean noRoom = refusing && writer.unwrittenBytes() > MAX_UNWRITTEN_BYTES;
        backlog.giveRoom(entry);
        if (noRoom && entry instanceof Frames frames) {
            lost += frames.count();
        } else {
            lastId = Math.max(lastId, writer.add(entry));
        }
    }

    private void commit() {
        boolean refusing = !disk.problem().isEmpty();
        try {
            writer.commit();
        } catch (IOException e) {
            refused(String.valueOf(e.getMessage()));
            return;
        }
        disk = new DiskStatus(writer.frameCounts(), "", lost);
        if (refusing) {
            report("The disk takes readings again. " + (lost == 0 ? "None was lost" : lost + " frames were lost"));
        }
        receipts.forEach(Runnable::run);
        receipts.clear();
    }

    private void refused(String problem) {
        boolean news = disk.problem().isEmpty();
        disk = new DiskStatus(disk.stored(), problem, lost);
        if (news) {
            report("The disk refuses the readings, which wait in memory: make room on it. " + problem);
        }
    }

    private void report(String text) {
        LOG.warn("{}", text);
        report.accept(text);
    }
}
