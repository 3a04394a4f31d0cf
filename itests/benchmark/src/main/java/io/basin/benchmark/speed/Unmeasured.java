package io.basin.benchmark.speed;

/** Says why a measurement could not be made. */
public final class Unmeasured extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unmeasured(String message) {
        super(message);
    }

    Unmeasured(String message, Throwable cause) {
        super(message, cause);
    }
}
