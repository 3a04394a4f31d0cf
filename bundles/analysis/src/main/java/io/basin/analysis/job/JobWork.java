package io.basin.analysis.job;

import io.basin.analysis.provider.Lease;
import io.basin.api.BasinException;
import io.basin.api.InvalidInputException;
import io.basin.api.Progress;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.spi.Work;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** What one job's stages and providers see of it: its lease, its progress and its timings. */
public final class JobWork implements Work {
    private final Workers workers;
    private final Lease lease = new Lease();
    private final Map<Progress.Stage, Duration> timings = new EnumMap<>(Progress.Stage.class);
    private volatile Progress progress = new Progress(Progress.Stage.QUEUED, 0);
    private volatile boolean cancelled;
    private long stageStart = System.nanoTime();

    JobWork(Workers workers) {
        this.workers = workers;
    }

    public Lease lease() {
        return lease;
    }

    /** Starts a stage, or goes back to one. */
    public void enter(Progress.Stage stage) {
        long now = System.nanoTime();
        timings.merge(progress.stage(), Duration.ofNanos(now - stageStart), Duration::plus);
        stageStart = now;
        progress = new Progress(stage, stage == Progress.Stage.DONE ? 1 : 0);
    }

    /** Returns the time spent in each stage so far. */
    public Map<Progress.Stage, Duration> timings() {
        enter(progress.stage());
        return Map.copyOf(timings);
    }

    Progress current() {
        return progress;
    }

    void cancel() {
        cancelled = true;
    }

    @Override
    public void checkpoint() {
        lease.check();
        if (cancelled) {
            throw new CancellationException("The job was cancelled.");
        }
    }

    @Override
    public void forEach(int count, IntConsumer block) {
        workers.forEach(count, i -> {
            checkpoint();
            block.accept(i);
        });
    }

    @Override
    public void progress(double fraction) {
        if (fraction > progress.fraction()) {
            progress = new Progress(progress.stage(), Math.min(1, fraction));
        }
    }

    /**
     * Runs a task to its end, and publishes its result only if the lease still holds. Any failure under a revoked lease
     * is a withdrawal. What is thrown is a copy, because an exception holds the class of every frame that it was made in.
     */
    public <T> T complete(Supplier<T> task) {
        try {
            checkpoint();
            T result = task.get();
            checkpoint();
            return result;
        } catch (RuntimeException | Error e) {
            checkpoint();
            throw copy(e);
        }
    }

    private static RuntimeException copy(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        RuntimeException copy;
        if (thrown instanceof InvalidInputException) {
            copy = new InvalidInputException(message);
        } else if (thrown instanceof ProviderUnavailableException) {
            copy = new ProviderUnavailableException(message);
        } else if (thrown instanceof OutOfMemoryError) {
            copy = new InvalidInputException(
                    "The data need more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory that Java was given. Give it more, as with BASIN_OPTS=-Xmx8g, or use fewer rows.");
        } else {
            copy = new BasinException("Basin or one of its providers failed: " + thrown
                    + (thrown.getCause() == null ? "" : ", caused by " + thrown.getCause()));
        }
        copy.setStackTrace(Arrays.stream(thrown.getStackTrace())
                .map(f ->
                        new StackTraceElement(f.getClassName(), f.getMethodName(), f.getFileName(), f.getLineNumber()))
                .toArray(StackTraceElement[]::new));
        return copy;
    }
}
