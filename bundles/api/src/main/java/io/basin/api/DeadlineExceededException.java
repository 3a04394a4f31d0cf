package io.basin.api;

/** A job did not end within its request's {@linkplain AnalysisRequest.Builder#timeLimit time limit}, and has no result. */
public final class DeadlineExceededException extends BasinException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message for the user. */
    public DeadlineExceededException(String message) {
        super(message);
    }
}
