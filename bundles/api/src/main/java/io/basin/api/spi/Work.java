package io.basin.api.spi;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ProviderType;

/** A provider's link to the job that it works for. */
@ProviderType
public interface Work {
    /** Throws an unchecked exception, which must not be caught, if the job was cancelled or lost a provider. */
    void checkpoint();

    /**
     * Runs blocks 0 to {@code count − 1}, spread over the cores, with a checkpoint before each. It returns when all have
     * ended. To give the same answer each time, keep the blocks' results apart and combine them in order.
     */
    void forEach(int count, IntConsumer block);

    /** Reports the share of the current stage that is done, from 0 to 1. */
    void progress(double fraction);

    /** Returns work that runs on the calling thread and is never cancelled, as a test needs. */
    static Work serial() {
        return new Work() {
            @Override
            public void checkpoint() {}

            @Override
            public void forEach(int count, IntConsumer block) {
                IntStream.range(0, count).forEach(block);
            }

            @Override
            public void progress(double fraction) {}
        };
    }
}
