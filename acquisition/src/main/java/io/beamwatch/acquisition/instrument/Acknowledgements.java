package io.beamwatch.acquisition.instrument;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The messages that a broker waits to hear of. Each is acknowledged once it is stored, so that a crash loses none. But a
 * broker that hears nothing stops sending, and then drops messages: so while the disk stalls, they are acknowledged from
 * memory. Any thread may call it.
 */
final class Acknowledgements {
    private static final long STALLED_NS = 2_000_000_000L;

    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private long sent;
    private long stored;
    private long waitingSinceNs;

    /** Adds one, and gives its number. */
    synchronized long add(Runnable acknowledgement) {
        if (stored == sent + waiting.size()) {
            waitingSinceNs = System.nanoTime();
        }
        waiting.add(acknowledgement);
        return sent + waiting.size();
    }

    synchronized int count() {
        return waiting.size();
    }

    synchronized void storedUpTo(long number) {
        stored = number;
        waitingSinceNs = System.nanoTime();
        sendUpTo(number);
    }

    synchronized void sendIfStalled(long upTo) {
        if (System.nanoTime() - waitingSinceNs > STALLED_NS) {
            sendUpTo(upTo);
        }
    }

    private void sendUpTo(long number) {
        for (; sent < number; sent++) {
            waiting.removeFirst().run();
        }
    }
}
