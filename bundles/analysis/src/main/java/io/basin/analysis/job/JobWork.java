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
    /** The share that each stage takes of what is left when it starts. A stage may come again, so none takes it all. */
    private static final Map<Progress.Stage, Double> WEIGHTS = Map.of(
            Progress.Stage.READ,
            0.05,
            Progress.Stage.LEARN,
            0.3,
            Progress.Stage.LYAPUNOV,
            0.6,
            Progress.Stage.REGION,
            0.6);

    /** The same for a step whose number is not known beforehand. */
    private static final double STEP = 0.15;

    private final Workers workers;
    private final Lease lease = new Lease();
    private final Map<Progress.Stage, Duration> timings = new EnumMap<>(Progress.Stage.class);
    private volatile Progress progress = new Progress(Progress.Stage.QUEUED, 0);
    private volatile double left = 1;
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
        advance(1);
        progress = new Progress(stage, 0);
        observer.run();
    }

    private synchronized void advance(double fraction) {
        double weight = WEIGHTS.getOrDefault(progress.stage(), 0.0);
        left *= (1 - weight * Math.max(fraction, progress.fraction())) / (1 - weight * progress.fraction());
        progress = new Progress(progress.stage(), Math.max(fraction, progress.fraction()));
    }

    /** Notes that a step has ended which the stage's own fraction does not count, such as the check of a function. */
    public synchronized void stepped() {
        left *= 1 - STEP;
    }

    /** Returns the share of the whole job that is done, which is below 1. */
    double share() {
        return Math.min(1 - left, Math.nextDown(1.0));
    }

    /** Refuses a call of the host's on a result or a model once the framework has stopped, and so loads no more of their classes. */
    public void requireOpen() {
        workers.requireFramework();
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
            advance(Math.min(1, fraction));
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
