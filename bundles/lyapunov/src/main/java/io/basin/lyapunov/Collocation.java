package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.SymmetricSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.osgi.service.component.annotations.Component;

/**
 * Symmetric collocation. With sᵢⱼ = ⟨qᵢ − qⱼ, Fᵢ⟩, the conditions' matrix is
 *
 * <pre>Bᵢⱼ = ψ₂ sᵢⱼ sⱼᵢ − ψ₁ ⟨Fᵢ, Fⱼ⟩ + ψ₁ (sᵢⱼ gⱼ + sⱼᵢ gᵢ) + ψ gᵢ gⱼ</pre>
 *
 * which is that of Algorithm 2A where g = 0, and of Algorithm 2B where some conditions have F = 0 and g = 1.
 */
@Component
@BasinName("collocation")
public final class Collocation implements Interpolator {
    @Override
    public Optional<KernelExpansion> interpolate(
            List<Condition> conditions, double radius, RadialProfile kernel, Solver solver, Work work) {
        int n = conditions.size();
        int d = conditions.get(0).point().size();
        // Each condition is scaled to a diagonal entry of 1, so that units play no part.
        double curvature = -kernel.first(0) / (radius * radius);
        double[] scales = conditions.stream()
                .mapToDouble(c -> 1
                        / Math.sqrt(curvature
                                        * c.direction().stream().map(f -> f * f).sum()
                                + c.gain() * c.gain()))
                .toArray();
        double[][] points = Matrix.of(n, d, (i, k) -> conditions.get(i).point().get(k) / radius)
                .toColumnArrays();
        double[][] directions = Matrix.of(
                        n,
                        d,
                        (i, k) -> scales[i] * conditions.get(i).direction().get(k) / radius)
                .toColumnArrays();
        double[] gains = Vector.of(n, i -> scales[i] * conditions.get(i).gain()).toArray();
        IntFunction<double[]> rows = i -> {
            double[] row = row(i, points, directions, gains, kernel);
            row[i] += conditions.get(i).slack();
            return row;
        };
        return SymmetricSystem.factorize(n, rows, solver, work)
                .map(system -> system.solve(
                        Vector.of(n, i -> scales[i] * conditions.get(i).value()).toArray()))
                .filter(c -> Arrays.stream(c).allMatch(Double::isFinite))
                .map(c -> new KernelExpansion(
                        Vector.of(d, k -> radius),
                        Matrix.of(n, d, (i, k) -> conditions.get(i).point().get(k)),
                        Vector.of(n, i -> c[i] * gains[i]),
                        Matrix.of(n, d, (i, k) -> c[i] * directions[k][i] * radius),
                        Polynomial.zero(d)));
    }

    private static double[] row(int i, double[][] points, double[][] directions, double[] gains, RadialProfile kernel) {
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
        return row;
    }

    private static void addOffsetProduct(double[] x, double c, double[] f, double[] y) {
        for (int j = 0; j < y.length; j++) {
            y[j] += (x[j] - c) * f[j];
        }
    }
}
