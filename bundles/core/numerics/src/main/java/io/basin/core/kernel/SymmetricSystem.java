package io.basin.core.kernel;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.api.spi.SparseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Assembles a symmetric kernel matrix on all cores and factorises it, sparsely where the solver gains from that. */
public final class SymmetricSystem {
    /** Above this share of nonzero entries, fill-in makes a sparse factorisation the slower one. */
    private static final double SPARSE_SHARE = 0.15;

    private static final int ROWS_IN_A_BLOCK = 32;
    private static final int SAMPLED_ROWS = 32;

    /** The rows of a symmetric matrix. */
    @FunctionalInterface
    public interface Rows {
        /** Returns, for one thread, a function that gives entries 0 to i of row i. It may reuse its array. */
        IntFunction<double[]> reader();
    }

    private final int n;
    private final Solver solver;
    private final Work work;
    private @Nullable DenseMatrix dense;

    /** Prepares for matrices of order n. */
    public SymmetricSystem(int n, Solver solver, Work work) {
        this.n = n;
        this.solver = solver;
        this.work = work;
    }

    /**
     * Returns the factorisation, or nothing if the matrix is not positive definite. The next call takes over its
     * memory, since fresh pages cost about as much as the factorisation does.
     */
    public Optional<Factorization> factorize(Rows rows) {
        if (solver.takesSparse() && isSparse(rows.reader())) {
            return solver.factorize(sparse(rows));
        }
        DenseMatrix matrix = dense == null ? new DenseMatrix(n, n) : dense;
        dense = matrix;
        forEachRow(rows, (entries, i) -> System.arraycopy(entries, 0, matrix.data(), i * n, i + 1));
        return solver.factorize(matrix);
    }

    private boolean isSparse(IntFunction<double[]> row) {
        long entries = 0;
        long nonzero = 0;
        for (int i : Indices.spread(n, SAMPLED_ROWS)) {
            entries += i + 1;
            nonzero += Arrays.stream(row.apply(i), 0, i + 1).filter(v -> v != 0).count();
        }
        return nonzero < SPARSE_SHARE * entries;
    }

    private SparseMatrix sparse(Rows rows) {
        int[][] columns = new int[n][];
        double[][] values = new double[n][];
        forEachRow(rows, (entries, i) -> {
            columns[i] = Indices.where(i + 1, j -> entries[j] != 0);
            values[i] = Indices.select(entries, columns[i]);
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

    /** Hands each row with its number to an action, on all cores. */
    public void forEachRow(Rows rows, ObjIntConsumer<double[]> action) {
        work.forEach((n + ROWS_IN_A_BLOCK - 1) / ROWS_IN_A_BLOCK, b -> {
            IntFunction<double[]> row = rows.reader();
            for (int i = b * ROWS_IN_A_BLOCK; i < Math.min(n, (b + 1) * ROWS_IN_A_BLOCK); i++) {
                action.accept(row.apply(i), i);
            }
        });
        work.checkpoint();
    }
}
