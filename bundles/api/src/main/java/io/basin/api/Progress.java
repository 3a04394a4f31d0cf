package io.basin.api;

/**
 * How far a job has come.
 *
 * @param stage what it is doing
 * @param fraction the share of that stage that is done, from 0 to 1
 */
public record Progress(Stage stage, double fraction) {
    /** The stages of a job, in order. */
    public enum Stage {
        QUEUED,
        READ,
        LEARN,
        LYAPUNOV,
        REGION,
        DONE
    }
}
