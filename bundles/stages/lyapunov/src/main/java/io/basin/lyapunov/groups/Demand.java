package io.basin.lyapunov.groups;

import io.basin.api.Vector;
import io.basin.core.levels.Climber;

/**
 * What is asked of V at a state, to first order in a change δ of V and of the level c:
 * {@code excess + here δV(state) + there δV(ahead) + level δc ≤ 0}.
 *
 * @param climber the search that found the state
 * @param value V there
 * @param room a change of the excess that would matter
 * @param fails whether the state fails the check itself, and not just the margin that is asked for
 * @param barred whether it must stay out of the region
 */
record Demand(
        Climber climber,
        Vector ahead,
        double excess,
        double here,
        double there,
        double level,
        double value,
        double room,
        boolean fails,
        boolean barred) {}
