package io.basin.analysis.job;

import io.basin.analysis.provider.Events;
import io.basin.api.Analysis;
import io.basin.api.BasinException;
import io.basin.api.DeadlineExceededException;
import io.basin.api.Job;
import io.basin.api.Progress;
import io.basin.core.space.State;
import io.basin.core.text.Wording;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A job. Once it has ended it holds its outcome and nothing of its request, which may have a host's objects in it. */
final class BackgroundJob implements Job, Runnable {
    private static final Progress ENDED = new Progress(Progress.Stage.DONE, 1);

    private final long id;
    private final Optional<Instant> deadline;
    private final JobWork work;
    private final Events events;
    private final AtomicReference<@Nullable Function<JobWork, Analysis>> task;
    private final CompletableFuture<Analysis> result = new CompletableFuture<>();

    /** Follows the result. Callbacks hang on this one, so that they can be given a thread of their own. */
    private final CompletableFuture<Analysis> announcement = new CompletableFuture<>();

    private volatile Runnable ending = () -> {};
    private Progress told = ENDED;

    BackgroundJob(long id, Optional<Instant> deadline, JobWork work, Function<JobWork, Analysis> task, Events events) {
        this.id = id;
        this.deadline = deadline;
        this.work = work;
        this.events = events;
        this.task = new AtomicReference<>(task);
    }

    /** Sets what to do just before the outcome is published. */
    void whenEnded(Runnable action) {
        ending = action;
    }

    /** Tells the listeners of the progress, unless they know it to a hundredth. */
    synchronized void tell() {
        Progress now = progress();
        if (now.stage() != told.stage() || (int) (100 * now.fraction()) != (int) (100 * told.fraction())) {
            told = now;
            events.progressed(this, now);
        }
    }

    @Override
    public void run() {
        Function<JobWork, Analysis> analysis = task.getAndSet(null);
        if (analysis != null) {
            try {
                Analysis done = work.complete(() -> analysis.apply(work));
                ending.run();
                result.complete(done);
                tell();
            } catch (RuntimeException e) {
                end(e);
            }
            ThreadPool.thread("basin-completion", this::announce).start();
        }
    }

    void fail(RuntimeException cause) {
        end(cause);
        announce();
    }

    private void end(RuntimeException cause) {
        task.set(null);
        ending.run();
        result.completeExceptionally(cause);
        tell();
    }

    private void announce() {
        relay(result, announcement);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Completing a future cannot fail.
    private static void relay(CompletionStage<Analysis> from, CompletableFuture<Analysis> to) {
        from.whenComplete((analysis, failure) -> {
            if (failure == null) {
                to.complete(analysis);
            } else {
                to.completeExceptionally(
                        failure instanceof CompletionException ? failure : new CompletionException(failure));
            }
        });
    }

    /** Ends the job because the coordinator is stopping. One that is running ends itself, at its next checkpoint. */
    void withdraw() {
        work.lease().revoke("the Analyzer service");
        run();
    }

    /** Waits for the job's end, and brings that about if it does not come in time. */
    void expireAfter(Duration limit) {
        try {
            result.get(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            fail(new DeadlineExceededException("The job did not end within " + Wording.number(limit.toNanos() / 1e9)
                    + " s. Give it a longer time limit."));
            work.cancel();
        } catch (ExecutionException | CancellationException e) {
            // It has ended by itself.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public Optional<Instant> deadline() {
        return deadline;
    }

    @Override
    public double share() {
        return result.isDone() ? 1 : work.share();
    }

    @Override
    public State state() {
        if (!result.isDone()) {
            return task.get() == null ? State.RUNNING : State.WAITING;
        }
        return result.isCancelled()
                ? State.CANCELLED
                : result.isCompletedExceptionally() ? State.FAILED : State.SUCCEEDED;
    }

    @Override
    public Progress progress() {
        return result.isDone() ? ENDED : work.current();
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
        CompletableFuture<Analysis> own = new CompletableFuture<>() {
            @Override
            public boolean cancel(boolean mayInterrupt) {
                boolean cancelled = super.cancel(mayInterrupt);
                if (cancelled) {
                    BackgroundJob.this.cancel();
                }
                return cancelled;
            }
        };
        relay(result.isDone() ? result : announcement, own);
        return own;
    }
}
