package io.basin.openblas.binding;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ExitGateTest {
    private final ExitGate gate = new ExitGate();

    @Test
    void recoversFromAFailedCall() {
        assertThrows(
                IllegalStateException.class,
                () -> gate.run(() -> {
                    throw new IllegalStateException();
                }));
        assertTimeoutPreemptively(Duration.ofMinutes(1), gate::close);
    }

    @Test
    void closingWaitsForTheCallUnderWayAndRefusesLaterOnes() throws InterruptedException {
        Thread closer = new Thread(gate::close);
        gate.run(() -> {
            closer.start();
            while (closer.isAlive() && closer.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            assertTrue(closer.isAlive());
        });
        closer.join();
        assertThrows(IllegalStateException.class, () -> gate.run(() -> {}));
    }

    @Test
    void letsCallsOverlap() {
        gate.run(() -> assertTrue(anotherThreadGetsThrough()));
    }

    private boolean anotherThreadGetsThrough() {
        return CompletableFuture.runAsync(() -> gate.run(() -> {}))
                .thenApply(done -> true)
                .completeOnTimeout(false, 1, TimeUnit.MINUTES)
                .join();
    }
}
