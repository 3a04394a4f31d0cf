package io.basin.analysis.job;

import io.basin.analysis.provider.Lease;
import io.basin.api.Progress;
import io.basin.api.spi.Work;
import java.time.Duration;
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
    private volatile Runnable observer = () -> {};
    private long stageStart = System.nanoTime();

    JobWork(Workers workers) {
        this.workers = workers;
    }

    public Lease lease() {
        return lease;
    }

    /** Starts a stage, or goes back to one. */
    public void enter(Progress.Stage stage) {
        clock();
        progress = new Progress(stage, 0);
        observer.run();
    }

    /** Returns the time spent in each stage so far. */
    public Map<Progress.Stage, Duration> timings() {
        clock();
        return Map.copyOf(timings);
    }

    private void clock() {
        long now = System.nanoTime();
        timings.merge(progress.stage(), Duration.ofNanos(now - stageStart), Duration::plus);
        stageStart = now;
    }

    /** Sets what to do whenever the progress has changed. */
    void observe(Runnable action) {
        observer = action;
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
            observer.run();
        }
    }

    /**
     * Runs a task to its end, and publishes its result only if the lease still holds. Any failure under a revoked lease
     * is a withdrawal.
     */
    public <T> T complete(Supplier<T> task) {
        try {
            checkpoint();
            T result = task.get();
            checkpoint();
            return result;
        } catch (RuntimeException | Error e) {
            checkpoint();
            throw Failures.published(e, lease.blame());
        }
    }
}
