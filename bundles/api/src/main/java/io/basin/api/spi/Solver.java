package io.basin.api.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** The heavy linear algebra. Another solver gives the same answers to within rounding. Matrices whose shapes do
 * not fit give an {@link IllegalArgumentException}. */
@ConsumerType
public interface Solver {
    /**
     * Factorises a symmetric matrix, of which only the lower triangle is read. The solver may overwrite the matrix and
     * keep the factors in it, so the caller leaves it alone for as long as it uses the factorisation.
     *
     * @return nothing if the matrix is not positive definite in floating point, or an entry is not finite
     */
    Optional<Factorization> factorize(DenseMatrix matrix);

    /** Says whether this solver gains from a sparse matrix. If not, callers do not take the trouble to build one. */
    default boolean takesSparse() {
        return false;
    }

    /** As {@link #factorize(DenseMatrix)}, for a sparse matrix. */
    default Optional<Factorization> factorize(SparseMatrix matrix) {
        return factorize(matrix.toDense());
    }

    /** Returns A B, and leaves both as they were. */
    DenseMatrix multiply(DenseMatrix a, DenseMatrix b);

    /** Returns A Aᵀ with both triangles filled, and leaves A as it was. */
    DenseMatrix gram(DenseMatrix a);

    /**
     * Returns the lower triangle L with L Lᵀ = A, of which only the lower triangle is read, and leaves A as it was. The
     * default is a plain loop, which suits orders up to some hundreds.
     *
     * @return nothing if the matrix is not positive definite in floating point, or an entry is not finite
     */
    default Optional<DenseMatrix> cholesky(DenseMatrix a) {
        return Triangles.cholesky(a);
    }

    /** Returns the X with L X = B for a lower triangle L, and leaves both as they were. The default is a plain loop. */
    default DenseMatrix solveLower(DenseMatrix lower, DenseMatrix b) {
        return Triangles.solveLower(lower, b);
    }
}
