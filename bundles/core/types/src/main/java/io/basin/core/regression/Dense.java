package io.basin.core.regression;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Solver;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Matrices in the form that a solver takes. */
public final class Dense {
    private Dense() {}

    public static DenseMatrix of(double[][] rows) {
        DenseMatrix matrix = new DenseMatrix(rows.length, rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.data(), i * matrix.columns(), matrix.columns());
        }
        return matrix;
    }

    public static double[][] rows(DenseMatrix matrix) {
        double[][] rows = new double[matrix.rows()][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(matrix.data(), i * matrix.columns(), (i + 1) * matrix.columns()));
        return rows;
    }

    /** Returns L⁻¹ for the lower triangle L with L Lᵀ = A; or nothing, if A is singular in floating point. */
    public static Optional<DenseMatrix> inverseRoot(DenseMatrix a, Solver solver) {
        DenseMatrix identity = new DenseMatrix(a.rows(), a.rows());
        IntStream.range(0, a.rows()).forEach(i -> identity.set(i, i, 1));
        return solver.cholesky(a).map(lower -> solver.solveLower(lower, identity));
    }

    /** Returns A Aᵀ by plain loops. A model is checked where no solver need be installed. */
    public static DenseMatrix gram(DenseMatrix a) {
        return of(Loops.combine(rows(a), rows(transposed(a)), a.rows()));
    }

    private static DenseMatrix transposed(DenseMatrix a) {
        DenseMatrix transposed = new DenseMatrix(a.columns(), a.rows());
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                transposed.set(j, i, a.get(i, j));
            }
        }
        return transposed;
    }
}
