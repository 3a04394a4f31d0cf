package io.basin.analysis.job;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Daemon threads that take tasks from one queue. */
public final class ThreadPool {
    private final ThreadPoolExecutor executor;

    public ThreadPool(String name, int size) {
        AtomicInteger number = new AtomicInteger();
        executor = new ThreadPoolExecutor(
                size,
                size,
                1,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> thread(name + number.incrementAndGet(), task));
        // A thread remembers the classes on the stack that started it, so none is started from a provider's call.
        executor.prestartAllCoreThreads();
    }

    /** Returns a daemon thread that takes nothing over from the one that makes it. */
    static Thread thread(String name, Runnable task) {
        Thread thread = new Thread(null, task, name, 0, false);
        thread.setContextClassLoader(ThreadPool.class.getClassLoader());
        thread.setDaemon(true);
        return thread;
    }

    int size() {
        return executor.getCorePoolSize();
    }

    int waiting() {
        return executor.getQueue().size();
    }

    synchronized void resize(int size) {
        executor.setMaximumPoolSize(Math.max(size, executor.getMaximumPoolSize()));
        executor.setCorePoolSize(size);
        executor.setMaximumPoolSize(size);
        executor.prestartAllCoreThreads();
    }

    /** Queues a task, and says whether the pool was still open to take it. */
    public boolean offer(Runnable task) {
        try {
            executor.execute(task);
            return true;
        } catch (RejectedExecutionException e) {
            return false;
        }
    }

    void remove(Runnable task) {
        executor.remove(task);
    }

    /** Takes no more tasks. The threads end once the queue is empty. */
    public void close() {
        executor.shutdown();
    }
}
