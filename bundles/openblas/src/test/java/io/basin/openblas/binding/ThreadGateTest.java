package io.basin.openblas.binding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ThreadGateTest {
    private final AtomicInteger threads = new AtomicInteger();
    private final ThreadGate gate = new ThreadGate(threads::set, 8);

    @Test
    void givesEveryCoreToLargeCallsAlone() {
        List<Integer> seen = new ArrayList<>();
        for (double flops : new double[] {1, ThreadGate.LARGE_FLOPS, 1}) {
            gate.run(flops, () -> seen.add(threads.get()));
        }
        assertEquals(List.of(1, 8, 1), seen);
    }

    @Test
    void recoversFromAFailedCall() {
        assertThrows(
                IllegalStateException.class,
                () -> gate.run(ThreadGate.LARGE_FLOPS, () -> {
                    throw new IllegalStateException();
                }));
        assertEquals(1, threads.get());
        assertTrue(anotherThreadGetsThrough());
    }

    @Test
    void closingWaitsForTheCallUnderWayAndRefusesLaterOnes() throws InterruptedException {
        Thread closer = new Thread(gate::close);
        gate.run(ThreadGate.LARGE_FLOPS, () -> {
            closer.start();
            while (closer.isAlive() && closer.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            assertTrue(closer.isAlive());
        });
        closer.join();
        assertThrows(IllegalStateException.class, () -> gate.run(1, () -> {}));
    }

    @Test
    void letsSmallCallsOverlap() {
        gate.run(1, () -> assertTrue(anotherThreadGetsThrough()));
    }

    private boolean anotherThreadGetsThrough() {
        return CompletableFuture.runAsync(() -> gate.run(1, () -> {}))
                .thenApply(done -> true)
                .completeOnTimeout(false, 1, TimeUnit.MINUTES)
                .join();
    }
}
