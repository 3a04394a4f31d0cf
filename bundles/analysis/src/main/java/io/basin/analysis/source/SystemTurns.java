package io.basin.analysis.source;

import io.basin.api.DynamicalSystem;
import io.basin.api.spi.Work;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Lets one thread at a time into a system, whichever job it works for. A system's own monitor is its host's to use. */
final class SystemTurns {
    private static final long CHECKPOINT_MILLIS = 100;
    private static final Set<DynamicalSystem> BUSY = Collections.newSetFromMap(new IdentityHashMap<>());

    private SystemTurns() {}

    /** Waits until no other thread is in the system, unless the job ends first, and then makes some calls of it. */
    static <T> T during(DynamicalSystem system, Work work, Supplier<T> calls) {
        synchronized (BUSY) {
            while (!BUSY.add(system)) {
                work.checkpoint();
                try {
                    BUSY.wait(CHECKPOINT_MILLIS);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException("The work was interrupted.");
                }
            }
        }
        try {
            return calls.get();
        } finally {
            synchronized (BUSY) {
                BUSY.remove(system);
                BUSY.notifyAll();
            }
        }
    }
}
