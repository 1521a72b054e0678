package io.beamwatch.acquisition.instrument.link;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Notices a driver that does not return from opening or reading, which no interrupt ends. The work on the wire has a
 * thread of its own, which is left behind only while it is inside the driver: waiting for the disk is never cut short.
 */
public final class DriverWatch implements Wire.Opener {
    /** Looks are counted instead of time, so that a PC that has slept does not blame the driver. */
    private static final int LOOK_MS = 100;

    private static final int LOOKS_UNTIL_STUCK = 50;
    private static final int LOOKS_WHEN_ENDING = 20;

    private final String address;
    private final Wire.Opener opener;
    private final int lookMs;

    /** The call that is inside the driver now. */
    private @Nullable DriverCall current;

    public DriverWatch(String address, Wire.Opener opener) {
        this(address, opener, LOOK_MS);
    }

    DriverWatch(String address, Wire.Opener opener, int lookMs) {
        this.lookMs = lookMs;
        this.address = address;
        this.opener = opener;
    }

    /**
     * Does work that opens its wire through this watch. An opening is waited for as long as the work is wanted, since a
     * Bluetooth port or a name server may be merely slow.
     *
     * @param slowToOpen is told what to check, once, if opening takes long
     * @throws IOException also if a read is stuck, and then the wire has been closed
     */
    public <T> T run(Callable<T> work, BooleanSupplier wanted, Consumer<String> slowToOpen) throws IOException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "wire " + address);
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                return task.get(lookMs, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillWorking) {
                DriverCall stuck = giveUpIfStuck(wanted.getAsBoolean(), slowToOpen);
                if (stuck != null) {
                    try (Wire wire = stuck.wire) {
                        throw new IOException(reason(wire));
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted while reading " + address);
            } catch (ExecutionException e) {
                if (e.getCause() instanceof IOException failure) {
                    throw failure;
                }
                throw e.getCause() instanceof RuntimeException failure
                        ? failure
                        : new IllegalStateException(e.getCause());
            }
        }
    }

    private synchronized @Nullable DriverCall giveUpIfStuck(boolean wanted, Consumer<String> slowToOpen) {
        DriverCall call = current;
        if (call == null || ++call.looks < (wanted ? LOOKS_UNTIL_STUCK : LOOKS_WHEN_ENDING)) {
            return null;
        }
        if (wanted && call.wire == null) {
            if (call.looks == LOOKS_UNTIL_STUCK) {
                slowToOpen.accept(reason(null));
            }
            return null;
        }
        current = null;
        return call;
    }

    private String reason(@Nullable Wire wire) {
        return address
                + (wire == null
                        ? " is still being opened, and the system does not answer: check the device and its driver, or the network"
                        : " is open, but its driver does not return from reading: plug the device in again, or update its driver");
    }

    @Override
    public Wire open() throws IOException {
        DriverCall call = enter(null);
        Wire wire = null;
        try {
            wire = opener.open();
            return new WatchedWire(wire);
        } finally {
            leave(call, wire);
        }
    }

    private synchronized DriverCall enter(@Nullable Wire wire) {
        current = new DriverCall(wire);
        return current;
    }

    /** Ends the work of a thread that was left behind, so that it passes nothing on after its source has closed. */
    private void leave(DriverCall call, @Nullable Wire opened) {
        synchronized (this) {
            if (current == call) {
                current = null;
                return;
            }
        }
        try (opened) {
            throw new IOException(address + " answered too late");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class DriverCall {
        /** None while it is being opened. */
        final @Nullable Wire wire;

        int looks;

        DriverCall(@Nullable Wire wire) {
            this.wire = wire;
        }
    }

    /** Writing and closing have time limits of their own. */
    private final class WatchedWire implements Wire {
        private final Wire wire;

        WatchedWire(Wire wire) {
            this.wire = wire;
        }

        @Override
        public int read(byte[] bytes) throws IOException {
            DriverCall call = enter(wire);
            try {
                return wire.read(bytes);
            } finally {
                leave(call, null);
            }
        }

        @Override
        public boolean hasMore() {
            DriverCall call = enter(wire);
            try {
                return wire.hasMore();
            } finally {
                leave(call, null);
            }
        }

        @Override
        public void write(byte[] bytes) throws IOException {
            wire.write(bytes);
        }

        @Override
        public void close() throws IOException {
            wire.close();
        }
    }
}
