package io.basin.lyapunov.groups;

import io.basin.api.Vector;
import io.basin.core.levels.SearchPoint;

/**
 * A constraint on V at a state, linearised in a change δ of V and of the level c:
 * {@code excess + here δV(state) + there δV(ahead) + level δc ≤ 0}.
 *
 * @param searchPoint the search that found the state
 * @param value V there
 * @param room a change of the excess that would matter
 * @param fails whether the state fails the check itself, and not just the margin that is asked for
 * @param barred whether it must stay out of the region
 */
record LinearConstraint(
        SearchPoint searchPoint,
        Vector ahead,
        double excess,
        double here,
        double there,
        double level,
        double value,
        double room,
        boolean fails,
        boolean barred) {}
