package io.beamwatch.acquisition.journal;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Reads a journal that is still being written, and hands over every event and frame once, in order. */
public final class JournalFollower {
    private final Consumer<JournalEntry> out;

    /** Each source's newest block, which may yet grow. */
    private final Map<String, Long> newestBlocks = new HashMap<>();

    private final Map<String, Long> frames = new HashMap<>();
    private long read;

    public JournalFollower(Consumer<JournalEntry> out) {
        this.out = out;
    }

    /** Hands over what is new, up to a place in the journal that was its last before this call. */
    public void readOn(RunReader run, long last) {
        for (long id : new TreeSet<>(newestBlocks.values())) {
            run.replay(id, id, this::visit);
        }
        run.replay(read + 1, last, this::visit);
    }

    /** How many frames have been handed over. */
    public long frames() {
        return frames.values().stream().mapToLong(Long::longValue).sum();
    }

    private void visit(long id, long framesBefore, JournalEntry entry) {
        read = Math.max(read, id);
        if (entry instanceof Frames block) {
            int known = (int) Math.max(0, frames.getOrDefault(block.source(), 0L) - framesBefore);
            newestBlocks.put(block.source(), id);
            if (known < block.count()) {
                frames.put(block.source(), framesBefore + block.count());
                out.accept(block.slice(known, block.count()));
            }
        } else {
            out.accept(entry);
        }
    }
}
