package io.basin.solver.ejml;

import io.basin.api.spi.Factorization;
import java.util.Optional;
import org.ejml.data.DMatrixRBlock;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.block.MatrixOps_DDRB;
import org.ejml.dense.block.decomposition.chol.CholeskyOuterForm_DDRB;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/** A = L Lᵀ, in the array that held A: L below the diagonal and Lᵀ above, so that both solves run along rows. */
final class DenseCholesky implements Factorization {
    private final DMatrixRMaj factors;

    private DenseCholesky(DMatrixRMaj factors) {
        this.factors = factors;
    }

    /** Factorises by blocks, in place. EJML's factory would take the plain, slower route up to order 1,000. */
    static Optional<Factorization> factorize(DMatrixRMaj matrix) {
        DMatrixRBlock blocks = MatrixOps_DDRB.convertInplace(matrix, null, null);
        if (!new CholeskyOuterForm_DDRB(true).decompose(blocks)) {
            return Optional.empty();
        }
        DMatrixRMaj factors = MatrixOps_DDRB.convertInplace(blocks, null, null);
        for (int i = 0; i < factors.numRows; i++) {
            for (int j = 0; j < i; j++) {
                factors.unsafe_set(j, i, factors.unsafe_get(i, j));
            }
        }
        // EJML takes NaN for a positive pivot. Any entry that is not finite reaches the pivot of its row.
        Factorization cholesky = new DenseCholesky(factors);
        return Double.isFinite(cholesky.logDeterminant()) ? Optional.of(cholesky) : Optional.empty();
    }

    @Override
    public double[] solve(double[] b) {
        RightHandSide.requireLength(factors.numRows, b);
        double[] x = b.clone();
        TriangularSolver_DDRM.solveL(factors.data, x, x.length);
        TriangularSolver_DDRM.solveU(factors.data, x, x.length);
        return x;
    }

    @Override
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < factors.numRows; i++) {
            sum += 2 * Math.log(factors.get(i, i));
        }
        return sum;
    }
}
