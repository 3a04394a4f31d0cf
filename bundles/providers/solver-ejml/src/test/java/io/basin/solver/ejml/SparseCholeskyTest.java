package io.basin.solver.ejml;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.api.spi.SparseMatrix;
import io.basin.contract.SolverContract;
import java.util.Optional;

/** Holds the sparse method to the contract also for the full matrices that its solver would hand to the dense one. */
class SparseCholeskyTest extends SolverContract {
    @Override
    protected Solver solver() {
        Solver dense = new EjmlSolver();
        return new Solver() {
            @Override
            public Optional<Factorization> factorize(SparseMatrix matrix) {
                return new SparseCholesky(matrix).factorize();
            }

            @Override
            public Optional<Factorization> factorize(DenseMatrix matrix) {
                return dense.factorize(matrix);
            }

            @Override
            public DenseMatrix gram(DenseMatrix a) {
                return dense.gram(a);
            }

            @Override
            public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
                return dense.multiply(a, b);
            }
        };
    }
}
