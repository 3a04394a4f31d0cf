package io.basin.internal.math;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.api.spi.SparseMatrix;
import io.basin.api.spi.Work;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Assembles a symmetric kernel matrix on all cores and factorises it, sparsely where the solver gains from that. */
public final class SymmetricSystem {
    /** Above this share of nonzero entries, fill-in makes a sparse factorisation the slower one. */
    private static final double SPARSE_SHARE = 0.15;

    private static final int ROWS_IN_A_BLOCK = 32;
    private static final int SAMPLED_ROWS = 32;

    private SymmetricSystem() {}

    /**
     * Returns the factorisation, or nothing if the matrix is not positive definite.
     *
     * @param row gives at least entries 0 to i of row i
     */
    public static Optional<Factorization> factorize(int n, IntFunction<double[]> row, Solver solver, Work work) {
        if (solver.takesSparse() && isSparse(n, row)) {
            return solver.factorize(sparse(n, row, work));
        }
        DenseMatrix matrix = new DenseMatrix(n, n);
        forEachRow(n, work, i -> System.arraycopy(row.apply(i), 0, matrix.data(), i * n, i + 1));
        return solver.factorize(matrix);
    }

    private static boolean isSparse(int n, IntFunction<double[]> row) {
        long entries = 0;
        long nonzero = 0;
        for (int i : PointSets.spread(n, SAMPLED_ROWS)) {
            entries += i + 1;
            nonzero += Arrays.stream(row.apply(i), 0, i + 1).filter(v -> v != 0).count();
        }
        return nonzero < SPARSE_SHARE * entries;
    }

    private static SparseMatrix sparse(int n, IntFunction<double[]> row, Work work) {
        int[][] columns = new int[n][];
        double[][] values = new double[n][];
        forEachRow(n, work, i -> {
            double[] entries = row.apply(i);
            columns[i] = PointSets.where(i + 1, j -> entries[j] != 0);
            values[i] = PointSets.select(entries, columns[i]);
        });
        int[] starts = new int[n + 1];
        for (int i = 0; i < n; i++) {
            starts[i + 1] = starts[i] + columns[i].length;
        }
        return new SparseMatrix(
                starts,
                Arrays.stream(columns).flatMapToInt(Arrays::stream).toArray(),
                Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
    }

    private static void forEachRow(int n, Work work, IntConsumer action) {
        work.forEach(
                (n + ROWS_IN_A_BLOCK - 1) / ROWS_IN_A_BLOCK,
                b -> IntStream.range(b * ROWS_IN_A_BLOCK, Math.min(n, (b + 1) * ROWS_IN_A_BLOCK))
                        .forEach(action));
        work.checkpoint();
    }
}
