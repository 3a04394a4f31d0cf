package io.basin.openblas.binding;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntConsumer;

/**
 * Shares OpenBLAS's one, process-wide thread count between callers. Small calls run side by side, each on its caller's
 * thread. A large call runs alone, on every core.
 *
 * <p>OpenBLAS's workers spin while they wait, so waking them for small matrices slows callers that already fill the
 * cores. The count also changes the rounding, so it depends on the size of the call and never on what else is running.
 */
final class ThreadGate {
    /** Some 50 ms on one core, or a Cholesky factorisation of order 1,800: longer than the workers spin afterwards. */
    static final double LARGE_FLOPS = 2e9;

    private final ReadWriteLock lock = new ReentrantReadWriteLock(true);
    private final IntConsumer setThreads;
    private final int cores;
    private boolean closed;

    ThreadGate(IntConsumer setThreads, int cores) {
        this.setThreads = setThreads;
        this.cores = cores;
        setThreads.accept(1);
    }

    void run(double flops, Runnable call) {
        boolean large = flops >= LARGE_FLOPS;
        Lock turn = large ? lock.writeLock() : lock.readLock();
        turn.lock();
        try {
            if (closed) {
                throw new IllegalStateException("OpenBLAS takes no more calls, because Java is stopping.");
            }
            if (large) {
                onEveryCore(call);
            } else {
                call.run();
            }
        } finally {
            turn.unlock();
        }
    }

    /** Waits for the calls under way, and refuses later ones. */
    void close() {
        lock.writeLock().lock();
        try {
            closed = true;
        } finally {
            lock.writeLock().unlock();
        }
    }

    private void onEveryCore(Runnable call) {
        setThreads.accept(cores);
        try {
            call.run();
        } finally {
            setThreads.accept(1);
        }
    }
}
