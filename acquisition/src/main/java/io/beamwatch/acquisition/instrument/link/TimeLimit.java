package io.beamwatch.acquisition.instrument.link;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Makes a call that may block for ever, and that no interrupt ends, on another thread. */
final class TimeLimit {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "wire");
        thread.setDaemon(true);
        return thread;
    });

    private TimeLimit() {}

    /** The call's result; nothing if it has not ended in time, and then it goes on by itself. */
    static <T> Optional<T> call(long ms, Callable<T> call) throws IOException {
        try {
            return Optional.of(THREADS.submit(call).get(ms, TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new IOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
