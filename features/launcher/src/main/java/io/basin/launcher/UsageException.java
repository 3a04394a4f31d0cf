package io.basin.launcher;

/** Something that the user can mend. The message names the place, the cause and the cure. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }
}
