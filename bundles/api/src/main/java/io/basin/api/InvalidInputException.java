package io.basin.api;

/** Bad data or settings. The message names the place, the cause and the cure. */
public final class InvalidInputException extends BasinException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
