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

    /** Hands over what is new, up to a place that the file had reached before this call. */
    public void readOn(RunReader run, JournalPosition upTo) {
        RunReader.Visitor visitor = (id, framesBefore, entry) -> {
            read = Math.max(read, id);
            if (entry instanceof Frames block) {
                newestBlocks.put(block.source(), id);
                upTo.cut(block, framesBefore, frames.getOrDefault(block.source(), 0L))
                        .ifPresent(part -> {
                            frames.merge(
                                    block.source(),
                                    (long) part.count(),
                                    (known, more) -> Math.max(known, framesBefore) + more);
                            out.accept(part);
                        });
            } else {
                out.accept(entry);
            }
        };
        for (long id : new TreeSet<>(newestBlocks.values())) {
            run.replay(id, id, visitor);
        }
        run.replay(read + 1, upTo.id(), visitor);
    }

    /** How many frames have been handed over. */
    public long frames() {
        return frames.values().stream().mapToLong(Long::longValue).sum();
    }
}
