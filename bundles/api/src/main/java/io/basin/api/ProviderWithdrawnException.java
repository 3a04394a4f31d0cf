package io.basin.api;

/** A provider left while a job was using it. The job has no result, and may be submitted again. */
public final class ProviderWithdrawnException extends BasinException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message that names the provider. */
    public ProviderWithdrawnException(String message) {
        super(message);
    }
}
