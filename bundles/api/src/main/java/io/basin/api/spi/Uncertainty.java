package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.List;

/**
 * The error of a learned function, as a Gaussian process. With k(x) = (1, x₁, …, x_d, K(x, z₁), …, K(x, z_m)) and K as
 * in {@link KernelExpansion}, its variance at x is ‖M k(x)‖² + floor, and M k(x) also gives its correlations.
 *
 * @param radii the kernel's radius along each axis
 * @param centres zⱼ, one in each row
 * @param factor M, with 1 + d + m columns
 * @param floor the variance that M leaves out
 * @param groups as in {@link KernelExpansion}
 */
public record Uncertainty(Vector radii, Matrix centres, Matrix factor, double floor, List<KernelGroup> groups) {
    /** Makes an uncertainty whose centres all use the same radii. */
    public Uncertainty(Vector radii, Matrix centres, Matrix factor, double floor) {
        this(radii, centres, factor, floor, List.of(KernelGroup.whole(radii, centres.rows())));
    }

    /** Refuses parts that differ in size. */
    public Uncertainty {
        groups = List.copyOf(groups);
        boolean fits = centres.columns() == radii.size() && factor.columns() == 1 + radii.size() + centres.rows();
        if (!fits
                || !KernelGroup.share(groups, centres)
                || !(floor >= 0)
                || !radii.stream().allMatch(radius -> radius > 0)) {
            throw new IllegalArgumentException(
                    "An uncertainty needs positive radii, a floor of at least 0, and parts of matching sizes.");
        }
    }

    /** Returns the uncertainty of a function that is known exactly. */
    public static Uncertainty none(int dimension) {
        return new Uncertainty(
                Vector.of(dimension, k -> 1),
                Matrix.of(0, dimension, (i, j) -> 0),
                Matrix.of(0, dimension + 1, (i, j) -> 0),
                0);
    }

    /** Says whether the component is known exactly. */
    public boolean isNone() {
        return factor.rows() == 0 && floor == 0;
    }

    /** Returns the standard deviation at x, given the kernel's profile. */
    public double deviation(RadialProfile kernel, double... x) {
        int d = radii.size();
        double variance = floor;
        for (int i = 0; i < factor.rows(); i++) {
            Vector row = factor.row(i);
            double value = KernelExpansion.of(
                            groups,
                            centres,
                            Vector.of(centres.rows(), j -> row.get(1 + d + j)),
                            Polynomial.affine(row.get(0), Vector.of(d, k -> row.get(1 + k))))
                    .value(kernel, x);
            variance += value * value;
        }
        return Math.sqrt(variance);
    }
}
