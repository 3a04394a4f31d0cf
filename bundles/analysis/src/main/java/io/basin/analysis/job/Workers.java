package io.basin.analysis.job;

import io.basin.analysis.provider.Events;
import io.basin.api.Analysis;
import io.basin.api.BasinException;
import io.basin.api.Job;
import io.basin.api.ProviderUnavailableException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** A bounded pool of jobs, and the helper threads that their loops share. */
public final class Workers {
    private final ThreadPool jobs;
    private final ThreadPool helpers;
    private final Events events;
    private final Set<BackgroundJob> unfinished = ConcurrentHashMap.newKeySet();
    private volatile Limits limits;

    /** It is made while its class can still be loaded. */
    private volatile boolean stopped;

    private long submitted;

    /**
     * How much may run.
     *
     * @param jobs jobs at once
     * @param waiting jobs in the queue
     * @param threads threads that work on one job
     */
    public record Limits(int jobs, int waiting, int threads) {}

    public Workers(Limits limits, Events events) {
        this.events = events;
        this.limits = limits;
        this.jobs = new ThreadPool("basin-job-", limits.jobs());
        this.helpers = new ThreadPool("basin-helper-", Math.max(1, limits.threads() - 1));
    }

    public void limit(Limits others) {
        limits = others;
        jobs.resize(others.jobs());
        helpers.resize(Math.max(1, others.threads() - 1));
    }

    /** Returns work for a call on the caller's own thread. */
    public JobWork work() {
        return new JobWork(this);
    }

    /** Notes that the whole framework is stopping. */
    public void frameworkStops() {
        stopped = true;
    }

    void requireFramework() {
        if (stopped) {
            throw new ProviderUnavailableException(
                    "Basin is closed. Use or save its results and models before you close it.");
        }
    }

    void forEach(int count, IntConsumer block) {
        Blocks.run(count, block, helpers, limits.threads() - 1);
    }

    /** Queues an analysis. If it cannot be queued, the job has already failed. */
    public synchronized Job submit(Optional<Duration> timeLimit, Function<JobWork, Analysis> analysis) {
        JobWork work = work();
        BackgroundJob job = new BackgroundJob(++submitted, timeLimit.map(Instant.now()::plus), work, analysis, events);
        work.observe(job::tell);
        job.tell();
        if (unfinished.size() >= jobs.size() + limits.waiting()) {
            job.fail(
                    new BasinException(jobs.waiting() + " jobs are already waiting, which is the limit. Submit this one"
                            + " later, or raise queue.length in the configuration."));
            return job;
        }
        unfinished.add(job);
        job.whenEnded(() -> {
            unfinished.remove(job);
            jobs.remove(job);
        });
        if (!jobs.offer(job)) {
            job.withdraw();
        }
        timeLimit.ifPresent(limit -> ThreadPool.thread("basin-deadline", () -> job.expireAfter(limit))
                .start());
        return job;
    }

    /** Ends every job as withdrawn, and lets the threads end, without waiting for either. */
    public void close() {
        jobs.close();
        helpers.close();
        unfinished.forEach(BackgroundJob::withdraw);
    }
}
