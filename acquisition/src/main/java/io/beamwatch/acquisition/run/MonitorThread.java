package io.beamwatch.acquisition.run;

import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.JournalEntry;
import io.beamwatch.acquisition.journal.RunReader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that takes the journal through the pipeline. Nothing that goes wrong here stops the store. */
final class MonitorThread {
    private static final long IDLE_NS = 50_000_000;

    /** How long a frame waits for other sources: in a static test the screen matters more, in fatigue the phase. */
    private static final double STATIC_PATIENCE = 0.04;

    private static final double FATIGUE_PATIENCE = 1;
    private static final Logger LOG = LoggerFactory.getLogger(MonitorThread.class);

    /** An order to start again from the run file, up to a place in its journal. */
    private record Rewind(CompletableFuture<Long> upTo) {}

    final Backlog<Object> backlog = new Backlog<>();
    private final Path file;
    private final Consumer<Event> notice;
    private final double patience;
    private final Thread thread = new Thread(this::work, "monitor");
    private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();

    /** Fair, so that a busy monitor lets the page in. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private Replay pipeline;
    private volatile boolean replaying;
    private volatile boolean closing;
    private volatile String fault = "";

    MonitorThread(Path file, Settings settings, Consumer<Event> notice) {
        this.file = file;
        this.notice = notice;
        patience = settings.test().fatigue().isPresent() ? FATIGUE_PATIENCE : STATIC_PATIENCE;
        pipeline = new Replay(settings, patience, this::noticeIfNew);
    }

    void start() {
        thread.start();
    }

    void rewind(CompletableFuture<Long> upTo) {
        backlog.put(new Rewind(upTo));
    }

    void listen(Consumer<Event> listener) {
        listeners.add(listener);
    }

    <T> T with(Function<Replay, T> action) {
        lock.lock();
        try {
            return action.apply(pipeline);
        } finally {
            lock.unlock();
        }
    }

    boolean replaying() {
        return replaying;
    }

    String fault() {
        return fault;
    }

    /** Finishes what is queued. */
    void close() throws InterruptedException {
        closing = true;
        thread.join();
    }

    private void work() {
        long lastItemNs = System.nanoTime();
        while (!closing || !backlog.isEmpty()) {
            Object item = backlog.poll(IDLE_NS);
            if (item instanceof JournalEntry entry) {
                guarded(each -> each.accept(entry));
                backlog.giveRoom(entry);
                if (entry instanceof Event event && !event.is(EventKind.REJECTED)) {
                    listeners.forEach(listener -> guarded(each -> listener.accept(event)));
                }
                lastItemNs = System.nanoTime();
            } else if (item instanceof Rewind rewind) {
                replay(rewind.upTo);
            } else if (System.nanoTime() - lastItemNs > patience * 1e9) {
                double silent = (System.nanoTime() - lastItemNs) / 1e9;
                guarded(each -> each.conditioner.idle(silent));
            }
        }
        guarded(each -> each.conditioner.flush());
    }

    private void replay(CompletableFuture<Long> stored) {
        replaying = true;
        try (RunReader run = RunReader.open(file)) {
            long upTo = stored.get(10, TimeUnit.SECONDS);
            Settings settings = Settings.of(file.toString(), run.events());
            Replay fresh = new Replay(settings, patience, this::noticeIfNew);
            guarded(old -> pipeline = fresh);
            run.replay(1, upTo, (id, framesBefore, entry) -> guarded(each -> each.accept(entry)));
        } catch (InterruptedException | ExecutionException | TimeoutException | RuntimeException e) {
            fail(e);
        } finally {
            replaying = false;
        }
    }

    /** What the monitor notices while it reads the run again is in the run already. */
    private void noticeIfNew(Event event) {
        if (!replaying) {
            notice.accept(event);
        }
    }

    private void guarded(Consumer<Replay> action) {
        lock.lock();
        try {
            action.accept(pipeline);
        } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
            fail(e);
        } finally {
            lock.unlock();
        }
    }

    private void fail(Throwable failure) {
        if (fault.isEmpty()) {
            fault = "Results and alarms may be wrong after a fault in beamwatch (" + failure + "). Recording goes on.";
            LOG.error("{}", fault);
            LOG.debug("The monitor failed", failure);
        }
    }
}
