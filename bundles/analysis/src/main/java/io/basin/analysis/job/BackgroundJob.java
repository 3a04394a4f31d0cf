package io.basin.analysis.job;

import io.basin.api.Analysis;
import io.basin.api.BasinException;
import io.basin.api.Job;
import io.basin.api.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A job. Once it has ended it holds its result and nothing of its request, which may have a host's objects in it. */
final class BackgroundJob implements Job, Runnable {
    private final JobWork work;
    private final AtomicReference<@Nullable Function<JobWork, Analysis>> task;
    private final CompletableFuture<Analysis> result = new CompletableFuture<>();
    private volatile Runnable ending = () -> {};

    BackgroundJob(JobWork work, Function<JobWork, Analysis> task) {
        this.work = work;
        this.task = new AtomicReference<>(task);
    }

    /** Sets what to do just before the outcome is published. */
    void whenEnded(Runnable action) {
        ending = action;
    }

    @Override
    public void run() {
        Function<JobWork, Analysis> analysis = task.getAndSet(null);
        if (analysis != null) {
            try {
                Analysis done = work.complete(() -> analysis.apply(work));
                work.enter(Progress.Stage.DONE);
                ending.run();
                result.complete(done);
            } catch (RuntimeException e) {
                fail(e);
            }
        }
    }

    void fail(RuntimeException cause) {
        task.set(null);
        ending.run();
        result.completeExceptionally(cause);
    }

    /** Ends the job because the coordinator is stopping. One that is running ends itself, at its next checkpoint. */
    void withdraw() {
        work.lease().revoke("the Analyzer service");
        run();
    }

    @Override
    public Progress progress() {
        return work.current();
    }

    @Override
    public void cancel() {
        work.cancel();
        fail(new CancellationException("The job was cancelled."));
    }

    @Override
    public Analysis await() throws InterruptedException {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new BasinException("The job failed.", e);
        }
    }

    @Override
    public CompletionStage<Analysis> completion() {
        return result.minimalCompletionStage();
    }
}
