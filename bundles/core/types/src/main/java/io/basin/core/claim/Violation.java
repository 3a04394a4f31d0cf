package io.basin.core.claim;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import java.util.Optional;

/**
 * A place that fails the check. No range of levels that meets {@code low} to {@code high} can be claimed.
 *
 * @param state the place
 * @param low the lowest level at which the connected sublevel set reaches it
 * @param high the level at which that set holds all of it
 * @param cause why it fails
 * @param fatal whether it cannot be in the core either
 * @param objection a clause that says which data contradict the claim there, if some do
 */
public record Violation(
        Vector state, double low, double high, LimitingCause cause, boolean fatal, Optional<String> objection) {

    public Violation(Vector state, double low, double high, LimitingCause cause, boolean fatal) {
        this(state, low, high, cause, fatal, Optional.empty());
    }

    /** Returns the same place with another explanation. */
    public Violation because(LimitingCause other, Optional<String> clause) {
        return new Violation(state, low, high, other, fatal, clause);
    }
}
