package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.rig.Source;
import java.util.Arrays;
import java.util.List;

/**
 * Knows a source's recent frames, because a broker may deliver a message twice. A frame is a duplicate only if its time
 * and all its values equal those of a frame in an earlier message. Where frames share a tick of the device's clock, a
 * steady reading repeats so too: there a frame of the newest tick is a duplicate only if the broker says so.
 */
final class DuplicateFilter {
    /** Each generation covers a broker's window of 1,000 unacknowledged messages, of 100 frames each. */
    static final int FRAMES = 1 << 17;

    private static final int MESSAGES = 1000;

    /** Until so many ticks have each had one frame, a clock of whole seconds is taken to be slower than the frames. */
    private static final int TICKS_TO_LEARN = 3;

    private static final int SLOTS = 2 * FRAMES;

    private Generation current = new Generation();
    private Generation previous = new Generation();
    private List<Field> fields = List.of();
    private long[] salts = new long[0];
    private int message = 1;
    private final boolean numbered;
    private boolean wholeSeconds;
    private boolean sharesTicks;
    private double newestTime = Double.NaN;
    private int ticks;
    private boolean redelivered;

    /** An open-addressed table from a frame's hash to the message that it came in. */
    private static final class Generation {
        final long[] hashes = new long[SLOTS];
        final int[] messages = new int[SLOTS];
        int frames;
        int firstMessage;

        int slot(long hash) {
            int slot = (int) (hash >>> 40) & (SLOTS - 1);
            while (hashes[slot] != 0 && hashes[slot] != hash) {
                slot = (slot + 1) & (SLOTS - 1);
            }
            return slot;
        }

        boolean holds(long hash, int otherThanMessage) {
            int slot = slot(hash);
            return hashes[slot] == hash && messages[slot] != otherThanMessage;
        }
    }

    DuplicateFilter(Source source) {
        numbered = source.sequence().isPresent();
        wholeSeconds =
                source.time().filter(time -> time.dated() || time.unit() >= 1).isPresent();
    }

    /** Starts a message, which the broker may have marked as sent before. */
    void nextMessage(boolean marked) {
        message++;
        redelivered = marked;
    }

    /** Takes a frame, with its reading of the device's clock. */
    boolean isDuplicate(List<Field> itsFields, double[] values, double time) {
        boolean mayRepeat = !numbered
                && !redelivered
                && time == newestTime
                && (sharesTicks || (wholeSeconds && ticks <= TICKS_TO_LEARN));
        if (seen(itsFields, values) && !mayRepeat) {
            redelivered = true;
            return true;
        }
        sharesTicks |= time == newestTime;
        wholeSeconds &= time == Math.rint(time);
        ticks += time == newestTime || ticks > TICKS_TO_LEARN ? 0 : 1;
        newestTime = time;
        return false;
    }

    /** Whether the frame has been seen before. If not, it has now. */
    private boolean seen(List<Field> itsFields, double[] values) {
        long hash = hash(itsFields, values);
        if (current.holds(hash, message) || previous.holds(hash, message)) {
            return true;
        }
        if (current.frames == FRAMES || message - current.firstMessage > MESSAGES) {
            Generation emptied = previous;
            Arrays.fill(emptied.hashes, 0);
            emptied.frames = 0;
            emptied.firstMessage = message;
            previous = current;
            current = emptied;
        }
        int slot = current.slot(hash);
        current.hashes[slot] = hash;
        current.messages[slot] = message;
        current.frames++;
        return false;
    }

    /** A sum over the fields, so that neither their order nor a missing one matters. Never 0. */
    @SuppressWarnings("ReferenceEquality") // Decoders keep one list for as long as the fields stay the same.
    private long hash(List<Field> itsFields, double[] values) {
        if (itsFields != fields) {
            fields = itsFields;
            salts = fields.stream()
                    .mapToLong(
                            field -> mix(field.position() + ((long) field.name().hashCode() << 16)))
                    .toArray();
        }
        long sum = 0;
        for (int i = 0; i < salts.length; i++) {
            sum += Double.isNaN(values[i]) ? 0 : mix(Double.doubleToRawLongBits(values[i] + 0.0) ^ salts[i]);
        }
        return sum | 1;
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
