package io.basin.field.shoot;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Matrices in the form that a solver takes. */
final class Dense {
    /** Fixed, so that the order of the sums does not depend on the number of cores. */
    private static final int PARTS = 4;

    private Dense() {}

    static DenseMatrix of(double[][] rows) {
        DenseMatrix matrix = new DenseMatrix(rows.length, rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.data(), i * matrix.columns(), matrix.columns());
        }
        return matrix;
    }

    static double[][] rows(DenseMatrix matrix) {
        double[][] rows = new double[matrix.rows()][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(matrix.data(), i * matrix.columns(), (i + 1) * matrix.columns()));
        return rows;
    }

    /**
     * Returns L⁻¹ for the lower triangle L with L Lᵀ = A.
     *
     * @throws MathIllegalArgumentException if A is singular in floating point, as Hipparchus's decompositions do
     */
    static DenseMatrix inverseRoot(DenseMatrix a, Solver solver) {
        DenseMatrix identity = new DenseMatrix(a.rows(), a.rows());
        IntStream.range(0, a.rows()).forEach(i -> identity.set(i, i, 1));
        return solver.solveLower(
                solver.cholesky(a)
                        .orElseThrow(() -> new MathIllegalArgumentException(LocalizedCoreFormats.SINGULAR_MATRIX)),
                identity);
    }

    static DenseMatrix transposed(DenseMatrix a) {
        DenseMatrix transposed = new DenseMatrix(a.columns(), a.rows());
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                transposed.set(j, i, a.get(i, j));
            }
        }
        return transposed;
    }

    /** Returns Σ A Aᵀ over matrices with equally many rows. */
    static DenseMatrix sumOfGrams(List<DenseMatrix> matrices, Solver solver, Work work) {
        int size = matrices.get(0).rows();
        DenseMatrix[] parts = new DenseMatrix[PARTS];
        work.forEach(PARTS, part -> {
            parts[part] = new DenseMatrix(size, size);
            for (int i = part; i < matrices.size(); i += PARTS) {
                Loops.addScaled(1, solver.gram(matrices.get(i)).data(), parts[part].data());
            }
        });
        Arrays.stream(parts, 1, PARTS).forEach(part -> Loops.addScaled(1, part.data(), parts[0].data()));
        return parts[0];
    }
}
