package io.basin.core.plan;

import io.basin.api.Decrease;
import java.util.Optional;
import java.util.Set;

/**
 * How to build a function.
 *
 * @param kinds the equations to try
 * @param decrease their right-hand side, unless the search is to choose it
 * @param trend whether V with a quadratic p starts from the linearisation's quadratic function
 * @param slack whether the conditions are eased enough that rounding does not shape the function
 * @param adaptive whether conditions are added where the function fails
 */
public record LyapunovSettings(
        Set<Kind> kinds, Optional<Decrease> decrease, boolean trend, boolean slack, boolean adaptive) {
    /** A function, by the equation that it solves. */
    public enum Kind {
        QUADRATIC,
        V,
        T,
        ZUBOV,
        /** A sum over groups of states, grown for its volume or for its margin. */
        GROUPS,
        MARGIN
    }

    public boolean inGroups() {
        return kinds.contains(Kind.GROUPS) || kinds.contains(Kind.MARGIN);
    }
}
