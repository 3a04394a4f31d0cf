package io.basin.shell;

import io.basin.api.Analysis;
import io.basin.api.Job;
import io.basin.api.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Tells of a long job's progress in plain lines, which suit a terminal and a log alike. A short job stays silent. */
final class ProgressLines {
    private static final Duration SILENCE = Duration.ofSeconds(2);
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private static final long POLL_MILLIS = 250;

    private final PrintWriter err;
    private Progress.Stage lastStage = Progress.Stage.DONE;
    private Duration lastTime = Duration.ZERO;

    ProgressLines(PrintWriter err) {
        this.err = err;
    }

    /** Waits for a job's result. An interrupt, which is how a shell passes on Ctrl-C, cancels the job. */
    Analysis await(Job job) {
        long start = System.nanoTime();
        CountDownLatch ended = new CountDownLatch(1);
        job.completion().whenComplete((analysis, failure) -> ended.countDown());
        try {
            while (!ended.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                report(job.progress().stage(), job.share(), Duration.ofNanos(System.nanoTime() - start));
            }
            return job.await();
        } catch (InterruptedException e) {
            job.cancel();
            Thread.currentThread().interrupt();
            throw new CancellationException("The analysis was cancelled.");
        }
    }

    void report(Progress.Stage stage, double share, Duration elapsed) {
        boolean due = stage != lastStage || elapsed.minus(lastTime).compareTo(INTERVAL) >= 0;
        if (due && elapsed.compareTo(SILENCE) >= 0) {
            int percent = (int) (100 * share);
            err.println("[" + elapsed.toSeconds() + " s] " + activity(stage)
                    + (percent > 0 ? ", " + percent + "% of the job" : ""));
            lastStage = stage;
            lastTime = elapsed;
        }
    }

    private static String activity(Progress.Stage stage) {
        return switch (stage) {
            case QUEUED -> "Waiting for other jobs";
            case READ -> "Reading the data";
            case LEARN -> "Learning the vector field";
            case LYAPUNOV -> "Building the Lyapunov function";
            case REGION -> "Finding the region";
            case DONE -> "Finishing";
        };
    }
}
