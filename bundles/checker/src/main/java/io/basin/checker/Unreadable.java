package io.basin.checker;

import java.util.function.Supplier;

/** The file is no certificate, or is past a limit. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String fault;

    Unreadable(String fault) {
        super("The certificate cannot be read: " + Ascii.of(fault.substring(0, Math.min(fault.length(), 300)))
                + ". Get it again from whoever made it.");
        this.fault = fault;
    }

    static void unless(boolean sound, String fault) {
        if (!sound) {
            throw new Unreadable(fault);
        }
    }

    /** Returns what is read, and names the place if that fails. */
    static <T> T in(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Unreadable e) {
            throw new Unreadable("in " + place + ", " + e.fault);
        }
    }
}
