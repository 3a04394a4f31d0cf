package io.basin.benchmark.speed;

import io.basin.api.spi.Work;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Work that is spread over all cores, and never cancelled. */
final class EveryCore implements Work {
    @Override
    public void checkpoint() {}

    /** Blocks are claimed in order as threads come free, which is how a job shares them out. */
    @Override
    public void forEach(int count, IntConsumer block) {
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
                .parallel()
                .forEach(thread -> {
                    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                        block.accept(i);
                    }
                });
    }

    @Override
    public void progress(double fraction) {}
}
