package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;

/**
 * The function u(x) = trend(x) + Σⱼ [aⱼ K(x, qⱼ) + ⟨bⱼ, ∇₂K(x, qⱼ)⟩], where K(x, y) = ψ(‖(x − y) / R‖), the division
 * is axis by axis, and ∇₂ is the gradient in K's second argument. The profile ψ is kept apart, so this is plain data.
 *
 * @param radii R, one for each axis
 * @param centres qⱼ, one in each row
 * @param weights aⱼ
 * @param dipoles bⱼ, one in each row; or a matrix with no rows, if all are zero
 * @param trend the polynomial part
 */
public record KernelExpansion(Vector radii, Matrix centres, Vector weights, Matrix dipoles, Polynomial trend) {
    public KernelExpansion {
        int d = radii.size();
        boolean fits = centres.columns() == d
                && dipoles.columns() == d
                && trend.linear().size() == d
                && weights.size() == centres.rows()
                && (dipoles.rows() == 0 || dipoles.rows() == centres.rows());
        if (!fits || !radii.stream().allMatch(radius -> radius > 0)) {
            throw new IllegalArgumentException("An expansion needs positive radii, and parts of matching sizes.");
        }
    }

    /** Returns an expansion with no dipoles. */
    public static KernelExpansion of(Vector radii, Matrix centres, Vector weights, Polynomial trend) {
        return new KernelExpansion(radii, centres, weights, Matrix.of(0, radii.size(), (i, j) -> 0), trend);
    }

    /** Returns an expansion with no centres. */
    public static KernelExpansion of(Polynomial trend) {
        int d = trend.linear().size();
        return of(Vector.of(d, k -> 1), Matrix.of(0, d, (i, j) -> 0), Vector.of(), trend);
    }

    public int dimension() {
        return radii.size();
    }

    /** Returns this function with another trend. */
    public KernelExpansion withTrend(Polynomial other) {
        return new KernelExpansion(radii, centres, weights, dipoles, other);
    }
}
