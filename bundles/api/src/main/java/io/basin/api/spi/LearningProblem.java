package io.basin.api.spi;

import io.basin.api.Box;
import io.basin.api.Matrix;
import java.util.List;
import java.util.OptionalDouble;

/**
 * For each target, find the f that minimises Σ wᵢ (f(xᵢ) − yᵢ)² + λ ‖f‖², where the norm is the kernel's.
 *
 * @param sites xᵢ, one in each row, in an order that does not depend on the order of the user's rows
 * @param targets the components to learn
 * @param domain a box that holds the sites
 * @param radius the kernel's radius; if absent, the learner tunes it
 * @param lambda λ; if absent, the learner tunes it
 * @param trend whether f has an affine part that the norm leaves out
 * @param isotropic whether a tuned radius must be the same along every axis
 */
public record LearningProblem(
        Matrix sites,
        List<Target> targets,
        Box domain,
        OptionalDouble radius,
        OptionalDouble lambda,
        boolean trend,
        boolean isotropic) {
    /** Refuses parts that do not fit each other. */
    public LearningProblem {
        targets = List.copyOf(targets);
    }
}
