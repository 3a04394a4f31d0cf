package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The matrix of some conditions. With sᵢⱼ = ⟨qᵢ − qⱼ, Fᵢ⟩ it is
 *
 * <pre>Bᵢⱼ = ψ₂ sᵢⱼ sⱼᵢ − ψ₁ ⟨Fᵢ, Fⱼ⟩ + ψ₁ (sᵢⱼ gⱼ + sⱼᵢ gᵢ) + ψ gᵢ gⱼ</pre>
 *
 * which is that of Algorithm 2A where g = 0, and of Algorithm 2B where some conditions have F = 0 and g = 1. Each
 * condition is scaled to a diagonal entry of 1, so that units play no part.
 */
final class CollocationMatrix {
    private final List<Condition> conditions;
    private final double radius;
    private final RadialProfile kernel;
    private final double[] scales;
    private final double[][] points;
    private final double[][] directions;
    private final double[] gains;

    CollocationMatrix(List<Condition> conditions, double radius, RadialProfile kernel) {
        this.conditions = List.copyOf(conditions);
        this.radius = radius;
        this.kernel = kernel;
        int n = conditions.size();
        int d = conditions.get(0).point().size();
        double curvature = -kernel.first(0) / (radius * radius);
        scales = conditions.stream()
                .mapToDouble(c -> 1
                        / Math.sqrt(curvature
                                        * c.direction().stream().map(f -> f * f).sum()
                                + c.gain() * c.gain()))
                .toArray();
        points = Matrix.of(n, d, (i, k) -> conditions.get(i).point().get(k) / radius)
                .toColumnArrays();
        directions = Matrix.of(
                        n,
                        d,
                        (i, k) -> scales[i] * conditions.get(i).direction().get(k) / radius)
                .toColumnArrays();
        gains = Vector.of(n, i -> scales[i] * conditions.get(i).gain()).toArray();
    }

    int size() {
        return scales.length;
    }

    double[] rightHandSide() {
        return Vector.of(size(), i -> scales[i] * conditions.get(i).value()).toArray();
    }

    /** Returns entries 0 to i of row i, with the condition's slack on the diagonal. */
    double[] row(int i) {
        int count = i + 1;
        double[] r = new double[count];
        double[] forth = new double[count];
        double[] back = new double[count];
        double[] factor = new double[count];
        Loops.distances(points, PointSets.point(points, i), r);
        for (int k = 0; k < points.length; k++) {
            Loops.addScaledOffset(-directions[k][i], points[k], points[k][i], forth);
            addOffsetProduct(points[k], points[k][i], directions[k], back);
            Loops.addScaled(-directions[k][i], directions[k], factor);
        }
        Loops.addProduct(1, forth, gains, factor);
        Loops.addScaled(gains[i], back, factor);

        double[] psi = new double[count];
        double[] row = new double[count];
        kernel.firsts(r, count, psi);
        Loops.addProduct(1, psi, factor, row);
        kernel.seconds(r, count, psi);
        for (int j = 0; j < count; j++) {
            row[j] += psi[j] * forth[j] * back[j];
        }
        if (gains[i] != 0) {
            kernel.values(r, count, psi);
            Loops.addProduct(gains[i], psi, gains, row);
        }
        row[i] += conditions.get(i).slack();
        return row;
    }

    private static void addOffsetProduct(double[] x, double c, double[] f, double[] y) {
        for (int j = 0; j < y.length; j++) {
            y[j] += (x[j] - c) * f[j];
        }
    }

    /** Returns the function with these coefficients, if they are finite. */
    Optional<KernelExpansion> function(double[] c) {
        int d = points.length;
        return Optional.of(c)
                .filter(all -> Arrays.stream(all).allMatch(Double::isFinite))
                .map(all -> new KernelExpansion(
                        Vector.of(d, k -> radius),
                        Matrix.of(size(), d, (i, k) -> conditions.get(i).point().get(k)),
                        Vector.of(size(), i -> c[i] * gains[i]),
                        Matrix.of(size(), d, (i, k) -> c[i] * directions[k][i] * radius),
                        Polynomial.zero(d)));
    }
}
