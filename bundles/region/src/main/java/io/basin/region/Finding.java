package io.basin.region;

import io.basin.api.Vector;
import io.basin.internal.stage.Violation;
import java.util.Optional;

/**
 * A place that fails the check. No band of levels that meets {@code low} to {@code high} can be claimed.
 *
 * @param state the place
 * @param low the lowest level at which the connected sublevel set reaches it
 * @param high the level at which that set holds all of it
 * @param cause why it fails
 * @param fatal whether it cannot be in the core either
 * @param objection a clause that says which data contradict the claim there, if some do
 */
record Finding(
        Vector state, double low, double high, Violation.Cause cause, boolean fatal, Optional<String> objection) {
    Finding(Vector state, double low, double high, Violation.Cause cause, boolean fatal) {
        this(state, low, high, cause, fatal, Optional.empty());
    }

    static Finding of(Setting setting, double[] state, double low, double high, Violation.Cause cause) {
        boolean fatal = cause == Violation.Cause.WALL
                || setting.beyondAnyCore(state)
                || (cause == Violation.Cause.DATA && !setting.data.support().inHoleAround(setting.rest, state));
        return new Finding(Vector.of(state), low, high, cause, fatal);
    }

    Violation violation() {
        return new Violation(state, low, cause, objection);
    }
}
