package io.basin.api;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/** An analysis that runs in the background. Safe to use from any thread. */
@ProviderType
public interface Job {
    /** Whether a job has ended, and how. */
    enum State {
        WAITING,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED
    }

    /** Returns a number that no other job of this service has. */
    long id();

    /** Returns when it fails unless it has ended, if its request has a time limit. */
    Optional<Instant> deadline();

    /** Returns an estimate of the share of the whole job that is done. It never falls, and is 1 only once the job has ended. */
    double share();

    /** Returns whether it has ended, and how. */
    State state();

    /** Returns how far it has come. Once it has ended, in any way, the stage is {@link Progress.Stage#DONE}. */
    Progress progress();

    /** Ends the job with no result, unless it has ended already. The work stops at its next checkpoint. */
    void cancel();

    /**
     * Waits for the result.
     *
     * @throws InvalidInputException if the data or the settings are bad
     * @throws ProviderUnavailableException if a provider is missing
     * @throws ProviderWithdrawnException if a provider left during the job
     * @throws DeadlineExceededException if its time ran out
     * @throws BasinException if Basin or a provider failed
     * @throws java.util.concurrent.CancellationException if the job was cancelled
     */
    Analysis await() throws InterruptedException;

    /**
     * Returns a stage that completes with what {@link #await} returns or throws. Its callbacks do not run on the threads
     * that run jobs, so they may submit others and wait for them. Cancelling its {@code toCompletableFuture()} cancels the job.
     */
    CompletionStage<Analysis> completion();
}
