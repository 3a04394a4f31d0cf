package io.basin.api.spi;

import io.basin.api.Vector;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Generalised interpolation: finds the function of least norm that meets linear conditions. */
@ConsumerType
public interface Interpolator {
    /**
     * Returns the interpolant, or nothing if the conditions cannot be met in floating point at this radius.
     *
     * @param conditions at least one, and linearly independent
     * @param radius the kernel's radius along every axis
     */
    Optional<KernelExpansion> interpolate(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work);

    /**
     * As {@link #interpolate}, with each condition's value an upper bound: ⟨∇u(q), F⟩ + g u(q) ≤ b. The conditions need
     * not be independent, and each has some slack. Bounds give larger regions than equations do, but are optional.
     *
     * @return nothing if this interpolator does not take bounds, or cannot meet these
     */
    default Optional<KernelExpansion> bound(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work) {
        return Optional.empty();
    }

    /**
     * As {@link #bound}, among the combinations of some functions that count as orthonormal. Basin asks this for
     * many states, where centres at the conditions would be too many. Without it, those get only a quadratic function.
     *
     * @param conditions A: a row of length 1 for each condition, with what it makes of each function
     * @param slack as in {@link Condition}
     * @return the shortest coefficients c with A c ≤ b, or nothing if this interpolator cannot find them
     */
    default Optional<Vector> boundInBasis(DenseMatrix conditions, Vector b, double slack, Solver solver, Work work) {
        return Optional.empty();
    }

    /**
     * Returns the interpolator for maps, if there is one. It reads a condition's direction F as one step, and so takes
     * u(q + F) − u(q) in place of ⟨∇u(q), F⟩.
     */
    default Optional<Interpolator> inSteps() {
        return Optional.empty();
    }
}
