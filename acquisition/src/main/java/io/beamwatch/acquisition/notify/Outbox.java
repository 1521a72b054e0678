package io.beamwatch.acquisition.notify;

import io.beamwatch.acquisition.run.BackgroundService.Report;
import io.beamwatch.config.rig.Recipient;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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
    private final long longestRetryMs;
    private final MessageSender sender;
    private final Thread thread = new Thread(this::work, "notify");
    private final Deque<Message> waiting = new ArrayDeque<>();
    private long delivered;
    private long unconfirmed;

    /** Why the last message was not confirmed, if it was not. */
    private String doubt = "";

    private String problem = "";
    private boolean closing;

    Outbox(Recipient.Route route, MessageSender sender) {
        label = route.label();
        longestRetryMs = route.isTrip() ? FIRST_RETRY_MS : LONGEST_RETRY_MS;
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
                label,
                delivered + " sent" + (unconfirmed == 0 ? "" : ", " + unconfirmed + " not confirmed")
                        + (waiting.isEmpty() ? "" : ", " + waiting.size() + " waiting"),
                problem.isEmpty() ? doubt : problem);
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
                retryMs = done ? FIRST_RETRY_MS : Math.min(2 * retryMs, longestRetryMs);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            sender.disconnect();
        }
    }

    private boolean deliverAll() throws InterruptedException {
        try {
            if (next(List.of()) == null) {
                sender.ensureConnected();
            }
            // One address that is put off must not hold up later messages to the others.
            List<Message> putOff = new ArrayList<>();
            String why = "";
            for (Message message; (message = next(putOff)) != null; ) {
                try {
                    sender.deliver(message);
                    sent(message, "");
                } catch (UnconfirmedException e) {
                    if (e.mayPass) {
                        putOff.add(message);
                        why = String.valueOf(e.getMessage());
                    } else {
                        sent(message, String.valueOf(e.getMessage()));
                    }
                }
            }
            setProblem(why);
            return putOff.isEmpty();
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

    private synchronized @Nullable Message next(List<Message> tried) {
        return waiting.stream()
                .filter(message -> !tried.contains(message))
                .findFirst()
                .orElse(null);
    }

    private synchronized void sent(Message message, String itsDoubt) {
        waiting.remove(message);
        if (itsDoubt.isEmpty()) {
            delivered++;
        } else if (unconfirmed++ == 0) {
            LOG.warn("The {} is not confirmed: {}", label, itsDoubt);
        }
        doubt = itsDoubt;
    }

    private synchronized void setProblem(String now) {
        if (!now.isEmpty() && !now.equals(problem)) {
            LOG.warn("The {} cannot be reached, and is tried again: {}", label, now);
        }
        problem = now;
    }
}
