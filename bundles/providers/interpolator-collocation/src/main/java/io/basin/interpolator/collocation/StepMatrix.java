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
 * The matrix of conditions a u(p) + b u(q) on the steps of a map, where p = q + F, a = 1 and b = g − 1. A condition with
 * F = 0 has a = 0 and b = g.
 */
final class StepMatrix implements ConditionMatrix {
    /** The four values in an entry cancel, and leave this many rounding errors of each. */
    private static final double ROUNDING = 16 * Math.ulp(1.0);

    private final List<Condition> conditions;
    private final double radius;
    private final RadialProfile kernel;
    private final double[] scales;

    /** Each condition's q and then its p, with their scaled weights. */
    private final Points ends;

    private final double[] weights;
    private final Points reduced;

    StepMatrix(List<Condition> conditions, double radius, RadialProfile kernel) {
        this.conditions = List.copyOf(conditions);
        this.radius = radius;
        this.kernel = kernel;
        int n = conditions.size();
        int d = conditions.get(0).point().size();
        ends = Points.of(
                2 * n,
                d,
                (e, k) -> this.conditions.get(e / 2).point().get(k)
                        + e % 2 * this.conditions.get(e / 2).direction().get(k));
        reduced = Points.of(2 * n, d, (e, k) -> ends.get(e, k) / radius);
        scales = new double[n];
        weights = new double[2 * n];
        for (int i = 0; i < n; i++) {
            double step = reduced.distance(2 * i, 2 * i + 1);
            double a = step > 0 ? 1 : 0;
            double b = this.conditions.get(i).gain() - a;
            scales[i] = 1 / Math.sqrt(Math.max(ROUNDING, a * a + b * b + 2 * a * b * kernel.value(step)));
            weights[2 * i] = scales[i] * b;
            weights[2 * i + 1] = scales[i] * a;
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

    @Override
    public IntFunction<double[]> rows(IntUnaryOperator length) {
        double[] r = new double[weights.length];
        double[] psi = new double[weights.length];
        double[] row = new double[size()];
        return i -> {
            int count = length.applyAsInt(i);
            Arrays.fill(row, 0);
            for (int end = 2 * i; end < 2 * i + 2; end++) {
                Loops.distances(reduced.axes(), reduced.point(end), r);
                kernel.values(r, 2 * count, psi);
                for (int j = 0; j < count; j++) {
                    row[j] += weights[end] * (weights[2 * j] * psi[2 * j] + weights[2 * j + 1] * psi[2 * j + 1]);
                }
            }
            row[i] += conditions.get(i).slack() + ROUNDING * weights[2 * i + 1] * weights[2 * i + 1];
            return row;
        };
    }

    @Override
    public KernelExpansion function(double[] c) {
        Map<Vector, Double> terms = new LinkedHashMap<>();
        for (int end : Indices.where(weights.length, e -> c[e / 2] != 0)) {
            terms.merge(Vector.of(ends.point(end)), c[end / 2] * weights[end], Double::sum);
        }
        List<Vector> centres = List.copyOf(terms.keySet());
        int d = ends.dimension();
        return KernelExpansion.of(
                Vector.of(d, k -> radius),
                Matrix.of(centres.size(), d, (j, k) -> centres.get(j).get(k)),
                Vector.of(
                        terms.values().stream().mapToDouble(Double::doubleValue).toArray()),
                Polynomial.zero(d));
    }
}
