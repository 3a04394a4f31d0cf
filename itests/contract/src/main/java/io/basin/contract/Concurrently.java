package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Checks that work gives the same numbers on several threads at once as it does alone. */
final class Concurrently {
    private static final int THREADS = 4;
    private static final int ROUNDS = 10;

    private Concurrently() {}

    /** Gives each thread its own task number. The tolerance is relative to the largest number in a result. */
    static void assertSameResults(IntFunction<double[]> task, double tolerance, String message) {
        List<double[]> alone = IntStream.range(0, THREADS).mapToObj(task).toList();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        CyclicBarrier start = new CyclicBarrier(THREADS);
        try {
            for (int round = 0; round < ROUNDS; round++) {
                List<Future<double[]>> together = pool.invokeAll(IntStream.range(0, THREADS)
                        .<Callable<double[]>>mapToObj(t -> () -> {
                            start.await();
                            return task.apply(t);
                        })
                        .toList());
                for (int t = 0; t < THREADS; t++) {
                    double[] expected = alone.get(t);
                    assertArrayEquals(expected, together.get(t).get(), tolerance * Matrices.largest(expected), message);
                }
            }
        } catch (ExecutionException e) {
            throw new AssertionError(message, e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted", e);
        } finally {
            pool.shutdownNow();
        }
    }
}
