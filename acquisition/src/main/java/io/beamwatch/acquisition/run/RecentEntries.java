package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.journal.JournalEntry;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The newest entries of a recording, numbered from 1, for the monitor. Adding never waits: when it is full the oldest
 * go, and the monitor must then read them from the file. Any thread may call it.
 */
final class RecentEntries {
    private static final long MOST_VALUES = 2L * JournalThread.MOST_VALUES;

    private final NavigableMap<Long, JournalEntry> entries = new TreeMap<>();
    private long last;
    private long values;

    synchronized void add(JournalEntry entry) {
        entries.put(++last, entry);
        values += JournalThread.weight(entry);
        while (values > MOST_VALUES) {
            forgetUpTo(entries.firstKey());
        }
        notifyAll();
    }

    synchronized long last() {
        return last;
    }

    /** Whether every entry after a number is here. */
    synchronized boolean holdsAllAfter(long number) {
        return last - number <= entries.size();
    }

    /** The first entry after a number, with its own; null if none comes in time. */
    synchronized Map.@Nullable Entry<Long, JournalEntry> after(long number, long timeoutMs)
            throws InterruptedException {
        long deadlineNs = System.nanoTime() + timeoutMs * 1_000_000;
        for (long left; last <= number && (left = deadlineNs - System.nanoTime()) > 0; ) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return entries.higherEntry(number);
    }

    synchronized void forgetUpTo(long number) {
        while (!entries.isEmpty() && entries.firstKey() <= number) {
            values -= JournalThread.weight(entries.pollFirstEntry().getValue());
        }
    }

    synchronized boolean isHalfFull() {
        return values > MOST_VALUES / 2;
    }
}
