package io.basin.api;

/** No installed provider can do the work: it is missing, or is not the one that a model was built with. */
public final class ProviderUnavailableException extends BasinException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message that names the provider. */
    public ProviderUnavailableException(String message) {
        super(message);
    }
}
