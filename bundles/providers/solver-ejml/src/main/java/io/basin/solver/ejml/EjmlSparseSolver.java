package io.basin.solver.ejml;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.api.spi.SparseMatrix;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Adds sparse Cholesky factorisation, for kernels of small support, to the dense work of {@link EjmlSolver}. */
@Component(property = "service.ranking:Integer=-100")
@BasinName("ejml-sparse")
public final class EjmlSparseSolver implements Solver {
    /** About how many operations the dense blocks do in the time that the sparse method, indexing each, does one. */
    private static final double DENSE_SPEEDUP = 3;

    private final Solver dense = new EjmlSolver();

    @Override
    public boolean takesSparse() {
        return true;
    }

    /** Turns to the dense method where the factor would be so full that it is quicker. */
    @Override
    public Optional<Factorization> factorize(SparseMatrix matrix) {
        double n = matrix.size();
        SparseCholesky sparse = new SparseCholesky(matrix);
        boolean fitsAnArray = n * n < Integer.MAX_VALUE;
        return fitsAnArray && DENSE_SPEEDUP * sparse.operations() > n * n * n / 3
                ? dense.factorize(matrix)
                : sparse.factorize();
    }

    @Override
    public Optional<Factorization> factorize(DenseMatrix matrix) {
        return dense.factorize(matrix);
    }

    @Override
    public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
        return dense.multiply(a, b);
    }

    @Override
    public DenseMatrix gram(DenseMatrix a) {
        return dense.gram(a);
    }
}
