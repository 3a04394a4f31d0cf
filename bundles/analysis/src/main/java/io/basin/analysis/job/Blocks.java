package io.basin.analysis.job;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One loop that the calling thread shares with idle helpers. The caller takes part, so it never waits for a thread. */
final class Blocks implements Runnable {
    private final int count;
    private final IntConsumer block;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Blocks(int count, IntConsumer block) {
        this.count = count;
        this.block = block;
        this.unfinished = new CountDownLatch(count);
    }

    static void run(int count, IntConsumer block, ThreadPool helpers, int mostHelpers) {
        Blocks blocks = new Blocks(count, block);
        int asked = Math.min(count - 1, mostHelpers);
        IntStream.range(0, asked).forEach(i -> helpers.offer(blocks));
        blocks.run();
        IntStream.range(0, asked).forEach(i -> helpers.remove(blocks));
        blocks.finish();
    }

    @Override
    public void run() {
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
                if (failure.get() == null) {
                    block.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                unfinished.countDown();
            }
        }
    }

    private void finish() {
        try {
            unfinished.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        }
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }
}
