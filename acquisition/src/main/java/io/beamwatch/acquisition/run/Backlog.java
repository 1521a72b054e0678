package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.JournalEntry;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A queue that is bounded by the numbers in its frames. Taking room is a step of its own, so that a producer can wait
 * for it without holding a lock. Only frames take room: an event never waits.
 */
final class Backlog<T> {
    private static final int VALUES = 4_000_000;

    /** What a block costs besides its numbers. */
    private static final int PER_FIELD = 3;

    private final BlockingQueue<T> items = new LinkedBlockingQueue<>();
    private final Semaphore room = new Semaphore(VALUES);

    void takeRoom(JournalEntry entry) {
        room.acquireUninterruptibly(weight(entry));
    }

    void giveRoom(JournalEntry entry) {
        room.release(weight(entry));
    }

    void put(T item) {
        items.add(item);
    }

    /** The next item, or null if none comes in time. */
    @Nullable
    T poll(long timeoutNs) {
        try {
            return items.poll(timeoutNs, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("A recording's threads are never interrupted", e);
        }
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    private static int weight(JournalEntry entry) {
        return entry instanceof Frames frames
                ? Math.min(VALUES, frames.size() + PER_FIELD * (frames.fields().size() + 8))
                : 0;
    }
}
