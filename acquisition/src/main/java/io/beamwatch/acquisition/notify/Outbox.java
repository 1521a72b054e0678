package io.beamwatch.acquisition.notify;

import io.beamwatch.acquisition.run.BackgroundService.Report;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One recipient's messages, on a thread of its own that tries each until it is delivered. */
final class Outbox {
    private static final long FIRST_RETRY_MS = 1000;
    private static final long LONGEST_RETRY_MS = 30_000;
    private static final long CHECK_EVERY_MS = 2000;
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private final String label;
    private final MessageSender sender;
    private final Thread thread = new Thread(this::work, "notify");
    private final Deque<Message> waiting = new ArrayDeque<>();
    private long delivered;
    private String problem = "";
    private boolean closing;

    Outbox(String label, MessageSender sender) {
        this.label = label;
        this.sender = sender;
        thread.setDaemon(true);
        thread.start();
    }

    /** Adds a message in place of any like it that still waits, so that an outage builds up no backlog. */
    synchronized void post(Message message) {
        withdraw(message.alarm(), message.state());
        waiting.add(message);
        notifyAll();
    }

    synchronized void withdraw(String alarm, String state) {
        waiting.removeIf(
                message -> message.alarm().equals(alarm) && message.state().equals(state));
    }

    synchronized Report report() {
        return new Report(
                label, delivered + " sent" + (waiting.isEmpty() ? "" : ", " + waiting.size() + " waiting"), problem);
    }

    /** Gives what waits one more try, until a deadline by {@link System#nanoTime}. */
    void close(long deadlineNs) throws InterruptedException {
        synchronized (this) {
            closing = true;
            notifyAll();
        }
        TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNs - System.nanoTime());
        synchronized (this) {
            waiting.forEach(message -> LOG.warn("Not delivered to the {}: {}", label, message.text()));
        }
    }

    private void work() {
        try {
            long retryMs = FIRST_RETRY_MS;
            for (boolean last = false; !last; ) {
                last = isClosing();
                boolean done = deliverAll();
                pause(done ? CHECK_EVERY_MS : retryMs, done);
                retryMs = done ? FIRST_RETRY_MS : Math.min(2 * retryMs, LONGEST_RETRY_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            sender.disconnect();
        }
    }

    private boolean deliverAll() throws InterruptedException {
        try {
            if (next() == null) {
                sender.ensureConnected();
            }
            for (Message message; (message = next()) != null; ) {
                sender.deliver(message);
                sent(message);
            }
            setProblem("");
            return true;
        } catch (IOException | RuntimeException e) {
            setProblem(Objects.toString(e.getMessage(), e.toString()));
            return false;
        }
    }

    private synchronized void pause(long ms, boolean untilPosted) throws InterruptedException {
        int before = untilPosted ? 0 : waiting.size();
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(ms);
        while (!closing && waiting.size() <= before && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    private synchronized boolean isClosing() {
        return closing;
    }

    private synchronized @Nullable Message next() {
        return waiting.peek();
    }

    private synchronized void sent(Message message) {
        waiting.remove(message);
        delivered++;
    }

    private synchronized void setProblem(String now) {
        if (!now.isEmpty() && !now.equals(problem)) {
            LOG.warn("The {} cannot be reached, and is tried again: {}", label, now);
        }
        problem = now;
    }
}
