package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * The function u(x) = trend(x) + Σⱼ [aⱼ K(x, qⱼ) + ⟨bⱼ, ∇₂K(x, qⱼ)⟩], where K(x, y) = ψ(‖(x − y) / R‖), the division
 * is axis by axis, and ∇₂ is the gradient in K's second argument. The profile ψ is kept apart, so this is plain data.
 *
 * @param radii R, one for each axis
 * @param centres qⱼ, one in each row
 * @param weights aⱼ
 * @param dipoles bⱼ, one in each row; or a matrix with no rows, if all are zero
 * @param trend the polynomial part
 * @param groups the centres in turn, each group with the R that it uses. Mostly there is one, with {@code radii}
 */
public record KernelExpansion(
        Vector radii, Matrix centres, Vector weights, Matrix dipoles, Polynomial trend, List<KernelGroup> groups) {
    /** Makes an expansion whose centres all use the same radii. */
    public KernelExpansion(Vector radii, Matrix centres, Vector weights, Matrix dipoles, Polynomial trend) {
        this(radii, centres, weights, dipoles, trend, List.of(KernelGroup.whole(radii, centres.rows())));
    }

    /** Refuses parts that differ in size. */
    public KernelExpansion {
        groups = List.copyOf(groups);
        int d = radii.size();
        boolean fits = centres.columns() == d
                && dipoles.columns() == d
                && trend.linear().size() == d
                && weights.size() == centres.rows()
                && KernelGroup.share(groups, centres)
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

    /** Returns an expansion in groups, with no dipoles. Its own radii are all 1, and unused. */
    public static KernelExpansion of(List<KernelGroup> groups, Matrix centres, Vector weights, Polynomial trend) {
        int d = centres.columns();
        return new KernelExpansion(Vector.of(d, k -> 1), centres, weights, Matrix.of(0, d, (i, j) -> 0), trend, groups);
    }

    /** Says whether its centres use anything but its own radii. */
    public boolean isGrouped() {
        return !groups.equals(List.of(KernelGroup.whole(radii, centres.rows())));
    }

    /** Returns the radii that a centre uses. */
    public Vector radii(int centre) {
        int group = 0;
        for (int left = centre; left >= groups.get(group).centres(); group++) {
            left -= groups.get(group).centres();
        }
        KernelGroup own = groups.get(group);
        return own.axes().size() == dimension() ? own.radii() : Vector.of(dimension(), own::radius);
    }

    /** Returns the number of arguments. */
    public int dimension() {
        return radii.size();
    }

    /** Returns this function with another trend. */
    public KernelExpansion withTrend(Polynomial other) {
        return new KernelExpansion(radii, centres, weights, dipoles, other, groups);
    }

    /** Returns u(x), given the profile ψ. */
    public double value(RadialProfile kernel, double... x) {
        Vector point = point(x);
        double sum = trend.constant();
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * (trend.linear().get(k) + dot(trend.quadratic().row(k), point));
        }
        for (int j = 0; j < weights.size(); j++) {
            Vector e = offset(point, j);
            double r = Math.sqrt(dot(e, e));
            sum += weights.get(j) * kernel.value(r) - kernel.first(r) * dot(e, dipole(j));
        }
        return sum;
    }

    /** Returns ∇u(x). */
    public Vector gradient(RadialProfile kernel, double... x) {
        Vector point = point(x);
        double[] sum = new double[x.length];
        Arrays.setAll(
                sum, k -> trend.linear().get(k) + 2 * dot(trend.quadratic().row(k), point));
        for (int j = 0; j < weights.size(); j++) {
            Vector e = offset(point, j);
            Vector b = dipole(j);
            double r = Math.sqrt(dot(e, e));
            double first = kernel.first(r);
            double radial = weights.get(j) * first - kernel.second(r) * dot(e, b);
            Vector own = radii(j);
            Arrays.setAll(sum, k -> sum[k] + (radial * e.get(k) - first * b.get(k)) / own.get(k));
        }
        return Vector.of(sum);
    }

    private Vector point(double[] x) {
        if (x.length != dimension()) {
            throw new IllegalArgumentException(
                    "A point has " + x.length + " coordinates, and the expansion " + dimension() + ".");
        }
        return Vector.of(x);
    }

    private Vector offset(Vector x, int centre) {
        Vector own = radii(centre);
        return Vector.of(x.size(), k -> (x.get(k) - centres.get(centre, k)) / own.get(k));
    }

    private Vector dipole(int centre) {
        Vector own = radii(centre);
        return Vector.of(dimension(), k -> dipoles.rows() == 0 ? 0 : dipoles.get(centre, k) / own.get(k));
    }

    private static double dot(Vector a, Vector b) {
        double sum = 0;
        for (int k = 0; k < a.size(); k++) {
            sum += a.get(k) * b.get(k);
        }
        return sum;
    }
}
