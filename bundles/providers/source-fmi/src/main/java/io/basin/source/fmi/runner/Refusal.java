package io.basin.source.fmi.runner;

/** The reason why an FMU cannot be used, and the cure. Basin puts the FMU's name before it. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
        super(message);
    }

    static Refusal notAField(String cause, String cure) {
        return new Refusal("the FMU is not a system x' = f(x), as " + cause + ". " + cure);
    }
}
