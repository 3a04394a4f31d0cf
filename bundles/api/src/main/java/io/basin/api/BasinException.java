package io.basin.api;

/** Work that could not be done. The message is complete, and written for the user. */
public class BasinException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Makes one with a message for the user. */
    public BasinException(String message) {
        super(message);
    }

    /** Makes one with a message for the user, and what brought it about. */
    public BasinException(String message, Throwable cause) {
        super(message, cause);
    }
}
