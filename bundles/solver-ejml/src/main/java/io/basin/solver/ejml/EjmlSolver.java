package io.basin.solver.ejml;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.osgi.service.component.annotations.Component;

/** Dense Cholesky factorisation and products, on the calling thread. It works on every platform. */
@Component
@BasinName("ejml")
public final class EjmlSolver implements Solver {
    @Override
    public Optional<Factorization> factorize(DenseMatrix matrix) {
        int n = matrix.rows();
        // EJML reads either triangle, depending on the size, and reports success for a matrix with NaN in it.
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                if (!Double.isFinite(matrix.get(i, j))) {
                    return Optional.empty();
                }
                matrix.set(j, i, matrix.get(i, j));
            }
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(n, true);
        if (!cholesky.decompose(view(matrix))) {
            return Optional.empty();
        }
        Factorization factorization = new LowerFactor(cholesky.getT(null));
        return Double.isFinite(factorization.logDeterminant()) ? Optional.of(factorization) : Optional.empty();
    }

    @Override
    public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
        DenseMatrix product = new DenseMatrix(a.rows(), b.columns());
        CommonOps_DDRM.mult(view(a), view(b), view(product));
        return product;
    }

    @Override
    public DenseMatrix gram(DenseMatrix a) {
        DenseMatrix product = new DenseMatrix(a.rows(), a.rows());
        CommonOps_DDRM.multOuter(view(a), view(product));
        return product;
    }

    private static DMatrixRMaj view(DenseMatrix matrix) {
        return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), matrix.data());
    }

    private record LowerFactor(DMatrixRMaj lower) implements Factorization {
        @Override
        public double[] solve(double[] b) {
            double[] x = b.clone();
            TriangularSolver_DDRM.solveL(lower.data, x, lower.numRows);
            TriangularSolver_DDRM.solveTranL(lower.data, x, lower.numRows);
            return x;
        }

        @Override
        public double logDeterminant() {
            double sum = 0;
            for (int i = 0; i < lower.numRows; i++) {
                sum += 2 * Math.log(lower.get(i, i));
            }
            return sum;
        }
    }
}
