package io.beamwatch.dashboard.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Output that a thread of its own passes on, so that nobody waits for a terminal that is paused. While it is, text
 * beyond a limit is dropped, and a line says so.
 */
public final class BackgroundOutput extends OutputStream {
    private static final int MOST_BYTES = 1 << 20;

    private final OutputStream terminal;
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "terminal");
        thread.setDaemon(true);
        return thread;
    });
    private boolean dropped;

    public BackgroundOutput(OutputStream terminal) {
        this.terminal = terminal;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
        if (waiting.size() == 0 && !writer.isShutdown()) {
            writer.execute(this::passOn);
        }
        dropped |= waiting.size() > MOST_BYTES;
        waiting.write(bytes, from, dropped ? 0 : length);
    }

    private synchronized byte[] take() {
        if (dropped) {
            waiting.writeBytes(String.format("%n(Some lines were dropped while the terminal was paused.)%n")
                    .getBytes(UTF_8));
        }
        dropped = false;
        byte[] bytes = waiting.toByteArray();
        waiting.reset();
        return bytes;
    }

    private void passOn() {
        try {
            terminal.write(take());
            terminal.flush();
        } catch (IOException closed) {
            // A terminal that has gone is no reason to stop a recording.
        }
    }

    /** Waits until the terminal has taken everything. */
    @Override
    public void close() {
        synchronized (this) {
            writer.shutdown();
        }
        try {
            writer.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
