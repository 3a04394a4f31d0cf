package io.basin.solver.openblas;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import java.util.stream.IntStream;

/**
 * The L of A = L Lᵀ, in the lower triangle of the array that held A. It stays on the Java heap, where the collector
 * sees its size. A solve reads each entry twice, which costs no more than copying it out for LAPACK's dpotrs would.
 */
record CholeskyFactor(DenseMatrix lower) implements Factorization {
    @Override
    public double[] solve(double[] b) {
        int n = lower.rows();
        if (b.length != n) {
            throw new IllegalArgumentException("The right-hand side has " + b.length + " entries, not " + n + ".");
        }
        double[] l = lower.data();
        double[] x = b.clone();
        for (int i = 0; i < n; i++) {
            x[i] = (x[i] - dot(l, i * n, x, i)) / l[i * n + i];
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] /= l[i * n + i];
            subtract(x[i], l, i * n, x, i);
        }
        return x;
    }

    @Override
    public double logDeterminant() {
        return 2
                * IntStream.range(0, lower.rows())
                        .mapToDouble(i -> Math.log(lower.get(i, i)))
                        .sum();
    }

    /** Keeps four sums, so that each addition need not wait for the one before. */
    private static double dot(double[] l, int row, double[] x, int count) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j + 3 < count; j += 4) {
            a += l[row + j] * x[j];
            b += l[row + j + 1] * x[j + 1];
            c += l[row + j + 2] * x[j + 2];
            d += l[row + j + 3] * x[j + 3];
        }
        for (; j < count; j++) {
            a += l[row + j] * x[j];
        }
        return (a + b) + (c + d);
    }

    private static void subtract(double factor, double[] l, int row, double[] x, int count) {
        for (int j = 0; j < count; j++) {
            x[j] -= factor * l[row + j];
        }
    }
}
