package io.basin.container;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.basin.api.Analysis;
import io.basin.api.Provider;
import io.basin.api.ProviderWithdrawnException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads that analyse and evaluate without pause, and compare every answer with one from a quiet container. */
final class Traffic implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> loops = new ArrayList<>();
    private final AtomicInteger results = new AtomicInteger();
    private final AtomicInteger withdrawn = new AtomicInteger();
    private volatile boolean running = true;

    /** Starts a thread of jobs and a thread of evaluations for each kernel. */
    Traffic(Host host, String... kernels) throws Exception {
        double[] previous = {};
        for (String kernel : kernels) {
            Analysis quiet = host.run(Host.request(kernel).solver("ejml"));
            double[] expected = Host.values(quiet);
            assertFalse("a mix-up of kernels would show", Arrays.equals(previous, expected));
            previous = expected;
            repeat(() -> {
                Analysis analysis = job(host, kernel);
                assertEquals(List.of(kernel), Host.names(analysis.providers(), Provider.Kind.KERNEL));
                assertArrayEquals(expected, Host.values(analysis), 0);
                return results.incrementAndGet();
            });
            repeat(() -> {
                assertArrayEquals(expected, Host.values(quiet), 0);
                // Leaves the cores to the jobs.
                Thread.sleep(1);
                return expected;
            });
        }
    }

    private Analysis job(Host host, String kernel) throws Exception {
        try {
            return host.run(Host.request(kernel).solver("ejml"));
        } catch (ProviderWithdrawnException e) {
            withdrawn.incrementAndGet();
            throw e;
        }
    }

    private void repeat(Callable<?> work) {
        loops.add(threads.submit(() -> {
            while (running) {
                try {
                    work.call();
                } catch (ProviderWithdrawnException expected) {
                    // The one way in which work may fail.
                }
            }
            return null;
        }));
    }

    /** Returns how many jobs have ended as withdrawn. */
    int withdrawn() {
        return withdrawn.get();
    }

    /** Waits until a job gives a result, or a thread has failed, which {@link #close} then reports. */
    void awaitAnotherResult() throws Exception {
        int before = results.get();
        Host.eventually(
                "a job gives a result",
                () -> results.get() > before || loops.stream().anyMatch(Future::isDone));
    }

    @Override
    public void close() throws ExecutionException, TimeoutException {
        running = false;
        try {
            for (Future<?> loop : loops) {
                loop.get(Host.PATIENCE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        } finally {
            threads.shutdownNow();
        }
    }
}
