package io.basin.checker;

/** The file is no certificate, or is past a limit. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unreadable(String cause) {
        super("The certificate cannot be read: " + Checker.printable(cause.substring(0, Math.min(cause.length(), 300)))
                + ". Get it again from whoever made it.");
    }

    static void unless(boolean sound, String cause) {
        if (!sound) {
            throw new Unreadable(cause);
        }
    }
}
