package io.beamwatch.acquisition.journal;

import java.util.Map;
import java.util.Optional;

/**
 * A place in a journal that is being written. A source's newest block can grow, so its id alone does not say where.
 *
 * @param id that of the last entry
 * @param frames how many frames each source had by then; one that is not named has all of its blocks whole
 */
public record JournalPosition(long id, Map<String, Long> frames) {
    /** The part of a block that is before this place, and after so many frames of its source. */
    Optional<Frames> cut(Frames block, long framesBefore, long after) {
        int from = (int) Math.max(0, after - framesBefore);
        int to = (int) Math.min(block.count(), frames.getOrDefault(block.source(), Long.MAX_VALUE) - framesBefore);
        return from < to ? Optional.of(block.slice(from, to)) : Optional.empty();
    }
}
