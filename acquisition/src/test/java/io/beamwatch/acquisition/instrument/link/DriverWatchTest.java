package io.beamwatch.acquisition.instrument.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.acquisition.lab.Await;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
final class DriverWatchTest {
    private static final int LOOK_MS = 1;

    /** Until this is completed, the driver does not return, whether it is closed or interrupted. */
    private final CompletableFuture<Boolean> driver = new CompletableFuture<>();

    private final CompletableFuture<Thread> reader = new CompletableFuture<>();
    private final AtomicInteger closes = new AtomicInteger();
    private final List<Integer> passedOn = new CopyOnWriteArrayList<>();
    private final List<String> reasons = new CopyOnWriteArrayList<>();

    private final Wire wire = new Wire() {
        @Override
        public int read(byte[] bytes) {
            driver.join();
            return 7;
        }

        @Override
        public void write(byte[] bytes) {}

        @Override
        public void close() {
            closes.incrementAndGet();
        }
    };

    private final DriverWatch stuckReading = new DriverWatch("COM7", () -> wire, LOOK_MS);
    private final DriverWatch stuckOpening = new DriverWatch(
            "COM7",
            () -> {
                driver.join();
                return wire;
            },
            LOOK_MS);

    @Test
    void aStuckReadGivesAReasonAndClosesTheWireAndWhatItReadsLaterIsNotPassedOn() throws InterruptedException {
        assertThatThrownBy(() -> stuckReading.run(() -> readOnce(stuckReading), () -> true, reasons::add))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith("COM7 is open, but its driver does not return from reading");
        assertThat(closes).hasValue(1);

        driver.complete(true);
        reader.join().join();
        assertThat(passedOn).isEmpty();
    }

    @Test
    void aSlowOpeningGivesAReasonAndIsWaitedFor() throws IOException {
        stuckOpening.run(() -> readOnce(stuckOpening), () -> true, reason -> driver.complete(reasons.add(reason)));

        assertThat(reasons).singleElement().asString().startsWith("COM7 is still being opened");
        assertThat(passedOn).containsExactly(7);
    }

    @Test
    void aStuckOpeningDoesNotHoldUpTheEndAndIsClosedIfItSucceedsLater() throws InterruptedException {
        assertThatThrownBy(() -> stuckOpening.run(() -> readOnce(stuckOpening), reasons::isEmpty, reasons::add))
                .isInstanceOf(IOException.class);

        driver.complete(true);
        reader.join().join();
        assertThat(closes).hasValue(1);
        assertThat(passedOn).isEmpty();
    }

    @Test
    void workThatWaitsOutsideTheDriverIsWaitedForAtTheEnd() throws IOException {
        AtomicInteger looks = new AtomicInteger();
        String result = stuckReading.run(
                () -> {
                    Await.until("the watch has looked often", () -> looks.get() > 100);
                    return "stored";
                },
                () -> looks.incrementAndGet() < 0,
                reasons::add);

        assertThat(result).isEqualTo("stored");
    }

    private boolean readOnce(Wire.Opener opener) throws IOException {
        reader.complete(Thread.currentThread());
        try (Wire opened = opener.open()) {
            return passedOn.add(opened.read(new byte[8]));
        }
    }
}
