package io.basin.solver.openblas;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.blocks.BlockLoops;
import java.util.stream.IntStream;

/**
 * The L of A = L Lᵀ, in the lower triangle of the array that held A. It stays on the Java heap, where the collector
 * sees its size. A solve reads each entry twice, which costs no more than copying it out for LAPACK's dpotrs would.
 */
record CholeskyFactor(DenseMatrix lower) implements Factorization {
    private static final BlockLoops LOOPS = BlockLoops.fastest();

    @Override
    public double[] solve(double[] b) {
        int n = lower.rows();
        if (b.length != n) {
            throw new IllegalArgumentException("The right-hand side has " + b.length + " entries, not " + n + ".");
        }
        double[] l = lower.data();
        double[] x = b.clone();
        for (int i = 0; i < n; i++) {
            x[i] = (x[i] - LOOPS.dot(l, i * n, x, i)) / l[i * n + i];
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] /= l[i * n + i];
            LOOPS.addScaled(-x[i], l, i * n, i, x);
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
}
