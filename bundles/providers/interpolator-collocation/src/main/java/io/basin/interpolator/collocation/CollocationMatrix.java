package io.basin.interpolator.collocation;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * The matrix of some conditions. With sᵢⱼ = ⟨qᵢ − qⱼ, Fᵢ⟩ it is
 *
 * <pre>Bᵢⱼ = ψ₂ sᵢⱼ sⱼᵢ − ψ₁ ⟨Fᵢ, Fⱼ⟩ + ψ₁ (sᵢⱼ gⱼ + sⱼᵢ gᵢ) + ψ gᵢ gⱼ</pre>
 *
 * which is that of Algorithm 2A where g = 0, and of Algorithm 2B where some conditions have F = 0 and g = 1. Each
 * condition is scaled to a diagonal entry of 1, so that units play no part.
 */
final class CollocationMatrix implements ConditionMatrix {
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
        int padded = Loops.padded(n);
        points = new double[d][padded];
        directions = new double[d][padded];
        gains = new double[padded];
        for (int i = 0; i < n; i++) {
            Condition condition = this.conditions.get(i);
            gains[i] = scales[i] * condition.gain();
            for (int k = 0; k < d; k++) {
                points[k][i] = condition.point().get(k) / radius;
                directions[k][i] = scales[i] * condition.direction().get(k) / radius;
            }
        }
    }

    @Override
    public int size() {
        return scales.length;
    }

    @Override
    public double[] rightHandSide() {
        return Vector.of(size(), i -> scales[i] * conditions.get(i).value()).toArray();
    }

    /** Gives each row with its condition's slack on the diagonal. */
    @Override
    public IntFunction<double[]> rows(IntUnaryOperator length) {
        return new Reader(length);
    }

    private final class Reader implements IntFunction<double[]> {
        final IntUnaryOperator length;
        final double[] r = new double[gains.length];
        final double[] psi = new double[gains.length];
        final double[] forth = new double[gains.length];
        final double[] back = new double[gains.length];
        final double[] inner = new double[gains.length];
        final double[] row = new double[gains.length];

        Reader(IntUnaryOperator length) {
            this.length = length;
        }

        @Override
        public double[] apply(int i) {
            int count = Loops.padded(length.applyAsInt(i));
            Loops.offsets(points, Points.byAxis(points).point(i), directions, count, r, back);
            Arrays.fill(forth, 0, count, 0);
            Arrays.fill(inner, 0, count, 0);
            for (int k = 0; k < points.length; k++) {
                addAxis(points[k], directions[k], i, count);
            }
            kernel.firsts(r, count, row);
            kernel.seconds(r, count, psi);
            combineDerivatives(gains[i], count);
            if (gains[i] != 0) {
                kernel.values(r, count, psi);
                addValues(gains[i], count);
            }
            row[i] += conditions.get(i).slack();
            return row;
        }

        private void addAxis(double[] x, double[] f, int i, int count) {
            double own = x[i];
            double along = f[i];
            for (int j = 0; j < count; j++) {
                forth[j] += (own - x[j]) * along;
            }
            for (int j = 0; j < count; j++) {
                inner[j] += f[j] * along;
            }
        }

        /** Takes ψ₁ in the row and ψ₂ beside it. */
        private void combineDerivatives(double gain, int count) {
            for (int j = 0; j < count; j++) {
                row[j] *= forth[j] * gains[j] + back[j] * gain - inner[j];
            }
            for (int j = 0; j < count; j++) {
                row[j] += psi[j] * forth[j] * back[j];
            }
        }

        private void addValues(double gain, int count) {
            for (int j = 0; j < count; j++) {
                row[j] += gain * psi[j] * gains[j];
            }
        }
    }

    /** Conditions at one point share a centre. */
    @Override
    public KernelExpansion function(double[] c) {
        int d = points.length;
        Map<Vector, double[]> terms = new LinkedHashMap<>();
        for (int i : Indices.where(c.length, j -> c[j] != 0)) {
            double[] term = terms.computeIfAbsent(conditions.get(i).point(), point -> new double[d + 1]);
            for (int k = 0; k < d; k++) {
                term[k] += c[i] * directions[k][i] * radius;
            }
            term[d] += c[i] * gains[i];
        }
        List<Vector> centres = List.copyOf(terms.keySet());
        List<double[]> sums = List.copyOf(terms.values());
        return new KernelExpansion(
                Vector.of(d, k -> radius),
                Matrix.of(centres.size(), d, (j, k) -> centres.get(j).get(k)),
                Vector.of(sums.size(), j -> sums.get(j)[d]),
                Matrix.of(sums.size(), d, (j, k) -> sums.get(j)[k]),
                Polynomial.zero(d));
    }
}
