package io.basin.openblas.binding;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Keeps the process from exiting during a native call, because the library's exit handler frees the call's buffers. */
final class ExitGate {
    private final ReadWriteLock lock = new ReentrantReadWriteLock(true);
    private boolean closed;

    /** Runs a call beside any others. */
    void run(Runnable call) {
        lock.readLock().lock();
        try {
            if (closed) {
                throw new IllegalStateException("OpenBLAS takes no more calls, because Java is stopping.");
            }
            call.run();
        } finally {
            lock.readLock().unlock();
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
}
