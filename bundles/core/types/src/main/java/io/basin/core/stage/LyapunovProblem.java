package io.basin.core.stage;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Field;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.KernelUse;
import io.basin.core.levels.RegionProblem;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.plan.Plan;
import io.basin.core.space.StateSpace;
import java.util.Optional;

/**
 * What to build a function for.
 *
 * @param plan the sizes
 * @param settings which functions to try, and how
 * @param field the field
 * @param restPoint where it comes to rest
 * @param centre x̄, at which V and p are 0
 * @param collocation the user's collocation points
 * @param surface the user's points of Γ, with T's values as a last column
 * @param kernel the kernel to build with
 * @param region what regions are estimated in, unless the equilibrium is not stable
 */
public record LyapunovProblem(
        Plan plan,
        LyapunovSettings settings,
        Field field,
        RestPoint restPoint,
        Vector centre,
        Optional<Matrix> collocation,
        Optional<Matrix> surface,
        KernelUse kernel,
        Optional<RegionProblem> region) {

    public Vector rest() {
        return restPoint.state();
    }

    /** Returns the states, with the box that regions are confined to. */
    public StateSpace space() {
        return region.map(around -> around.space).orElse(field.data().space());
    }
}
