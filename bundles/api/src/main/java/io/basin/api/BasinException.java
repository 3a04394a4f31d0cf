package io.basin.api;

/** Work that could not be done. The message is complete, and written for the user. */
public class BasinException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BasinException(String message) {
        super(message);
    }

    public BasinException(String message, Throwable cause) {
        super(message, cause);
    }
}
