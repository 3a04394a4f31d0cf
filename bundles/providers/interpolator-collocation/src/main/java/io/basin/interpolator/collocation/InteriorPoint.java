package io.basin.interpolator.collocation;

import io.basin.api.Vector;
import io.basin.api.spi.Factorization;
import io.basin.core.kernel.SymmetricSystem;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds z ≥ 0 with s = B z + b ≥ 0 and zᵀ s ≈ 0, for positive definite B, by Mehrotra's interior-point method. Each step
 * is one factorisation of B + diag(s / z). It serves linearised constraints, of which most are nearly active. An {@link ActiveSet} would meet those exactly, and so break the true ones.
 */
final class InteriorPoint {
    private static final int MOST_STEPS = 40;
    private static final double TO_BOUNDARY = 0.995;

    /** zᵀ s bounds the excess of the squared norm over its least value. Stopping early leaves each bound some room. */
    private static final double GAP = 0.05;

    /** The share of the first infeasibility that may remain. */
    private static final double INFEASIBILITY = 1e-7;

    /** A kernel's coefficients are far larger than its values, and the method does best from a start that is too large. */
    private static final double FIRST_MULTIPLIER = 100;

    private InteriorPoint() {}

    /** Takes the lower triangle of B, whose diagonal is about 1. */
    static Optional<double[]> solve(double[][] lower, double[] b, SymmetricSystem matrices) {
        int n = b.length;
        double size = Arrays.stream(b).map(Math::abs).max().orElseThrow();
        double[] z = new double[n];
        double[] s = new double[n];
        Arrays.fill(z, size * FIRST_MULTIPLIER);
        Arrays.fill(s, size);
        double[] residual = product(lower, z);
        Arrays.setAll(residual, i -> residual[i] + b[i] - s[i]);
        double left = 1;
        for (int step = 0; step < MOST_STEPS; step++) {
            double gap = Loops.dot(z, s);

            if (left < INFEASIBILITY && gap <= GAP * Math.abs(Loops.dot(z, b))) {
                break;
            }
            Optional<Factorization> system = matrices.factorize(() -> shifted(lower, s, z));
            if (system.isEmpty()) {
                return Optional.empty();
            }
            Move affine = new Move(system.get(), z, s, residual, new double[n]);
            double reach = affine.reach(z, s);
            double predicted = IntStream.range(0, n)
                    .mapToDouble(i -> (z[i] + reach * affine.dz[i]) * (s[i] + reach * affine.ds[i]))
                    .sum();
            double centre = Math.max(Math.pow(predicted / gap, 3) * gap, GAP / 4 * Math.abs(Loops.dot(z, b))) / n;
            Move move = new Move(
                    system.get(),
                    z,
                    s,
                    residual,
                    Vector.of(n, i -> centre - reach * affine.dz[i] * affine.ds[i])
                            .toArray());
            double length = move.reach(z, s);
            Loops.addScaled(length, move.dz, z);
            Loops.addScaled(length, move.ds, s);
            Loops.scale(1 - length, residual);
            left *= 1 - length;
        }
        return Optional.of(z);
    }

    /** Newton's step towards B z + b = s and z ∘ s = target. */
    private static final class Move {
        final double[] dz;
        final double[] ds;

        Move(Factorization system, double[] z, double[] s, double[] residual, double[] target) {
            dz = system.solve(Vector.of(z.length, i -> target[i] / z[i] - s[i] - residual[i])
                    .toArray());
            ds = Vector.of(z.length, i -> (target[i] - s[i] * dz[i]) / z[i] - s[i])
                    .toArray();
        }

        /** Returns how much of the step keeps z and s positive. */
        double reach(double[] z, double[] s) {
            double shrink = 0;
            for (int i = 0; i < z.length; i++) {
                shrink = Math.max(shrink, Math.max(-dz[i] / z[i], -ds[i] / s[i]));
            }
            return Math.min(1, TO_BOUNDARY / shrink);
        }
    }

    /** Gives the rows of B + diag(s / z). */
    private static IntFunction<double[]> shifted(double[][] lower, double[] s, double[] z) {
        double[] row = new double[lower.length];
        return i -> {
            System.arraycopy(lower[i], 0, row, 0, i + 1);
            row[i] += s[i] / z[i];
            return row;
        };
    }

    private static double[] product(double[][] lower, double[] x) {
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            y[i] += Loops.dot(lower[i], x);
            for (int j = 0; j < i; j++) {
                y[j] += lower[i][j] * x[i];
            }
        }
        return y;
    }
}
