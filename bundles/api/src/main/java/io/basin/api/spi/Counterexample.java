package io.basin.api.spi;

import io.basin.api.Vector;

/**
 * A place that fails a {@link Claim}, or that could not be shown to pass.
 *
 * @param state a state in it
 * @param low the lowest level of its states
 * @param high the highest, which for a single state is the same
 * @param cause why
 */
public record Counterexample(Vector state, double low, double high, Cause cause) {
    /** Why a state fails. Later releases may add causes. */
    public enum Cause {
        /** It is not near data. */
        DATA,
        /** The function falls along the field, but not by more than the field's uncertainty. */
        NOISE,
        /** It is on a wall of the box, and the flow is not shown to enter there; or a map is not shown to keep it in the box. */
        WALL,
        /** The function does not fall along the flow. */
        FLOW,
        /** It breaks one of the user's limits. */
        LIMIT
    }
}
