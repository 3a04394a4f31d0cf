package io.basin.internal.stage;

import io.basin.api.Vector;
import java.util.Optional;

/**
 * A state that cannot be in the region outside its core.
 *
 * @param state where it is
 * @param level the lowest level at which the connected sublevel set holds it
 * @param cause why
 * @param objection a clause that says which data contradict the claim there, if some do
 */
public record Violation(Vector state, double level, Cause cause, Optional<String> objection) {
    public Violation(Vector state, double level, Cause cause) {
        this(state, level, cause, Optional.empty());
    }

    /** Why a state fails. */
    public enum Cause {
        /** It is not near data. */
        DATA,
        /** The function falls along the learned field, but not by more than the field's uncertainty. */
        NOISE,
        /** It is on a wall of the domain, and the flow is not shown to enter there. */
        WALL,
        /** The function does not fall along the learned flow. */
        FLOW
    }
}
