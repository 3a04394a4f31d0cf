package io.basin.solver.ejml;

import io.basin.api.BasinException;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** P A Pᵀ = L Lᵀ, for a permutation P that keeps L sparse. The cost is known before it is paid. */
final class SparseCholesky {
    /** For each row of A, its row in P A Pᵀ. */
    private final int[] place;

    private final DMatrixSparseCSC permuted;

    /** The number of entries in each column of L. */
    private final int[] counts;

    SparseCholesky(SparseMatrix matrix) {
        int n = matrix.size();
        // The lower triangle by rows is the upper one by columns, which is what EJML reads.
        DMatrixSparseCSC upper = new DMatrixSparseCSC(n, n, 0);
        upper.col_idx = matrix.rowStarts();
        upper.nz_rows = matrix.columns();
        upper.nz_values = matrix.values();
        upper.nz_length = matrix.rowStarts()[n];

        place = NestedDissection.order(matrix);
        permuted = new DMatrixSparseCSC(n, n, upper.nz_length);
        CommonOps_DSCC.permuteSymmetric(upper, place, permuted, null);

        int[] parent = new int[n];
        int[] postorder = new int[n];
        counts = new int[n];
        TriangularSolver_DSCC.eliminationTree(permuted, false, parent, null);
        TriangularSolver_DSCC.postorder(parent, n, postorder, null);
        new ColumnCounts_DSCC(false).process(permuted, parent, postorder, counts);
    }

    /** Returns the number of entries of L. */
    long entries() {
        return Arrays.stream(counts).asLongStream().sum();
    }

    /** Returns the number of floating-point operations in {@link #factorize}. */
    double operations() {
        return Arrays.stream(counts)
                .mapToDouble(count -> (double) count * count)
                .sum();
    }

    Optional<Factorization> factorize() {
        if (entries() > Integer.MAX_VALUE) {
            throw new BasinException("Solver ejml-sparse: the factor would have " + entries()
                    + " entries, more than an array holds. Use fewer points or a smaller radius.");
        }
        CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
        if (!cholesky.decompose(permuted)) {
            return Optional.empty();
        }
        // As in the dense case, NaN passes for a positive pivot.
        Factorization factor = new Factor(cholesky.getL(), place);
        return Optional.of(factor).filter(f -> Double.isFinite(f.logDeterminant()));
    }

    private static final class Factor implements Factorization {
        private final DMatrixSparseCSC lower;
        private final int[] place;

        Factor(DMatrixSparseCSC lower, int[] place) {
            this.lower = lower;
            this.place = place;
        }

        @Override
        public double[] solve(double[] b) {
            RightHandSide.requireLength(place.length, b);
            double[] y = new double[b.length];
            for (int i = 0; i < b.length; i++) {
                y[place[i]] = b[i];
            }
            TriangularSolver_DSCC.solveL(lower, y);
            TriangularSolver_DSCC.solveTranL(lower, y);
            return Arrays.stream(place).mapToDouble(i -> y[i]).toArray();
        }

        /** Each column starts with its diagonal entry. */
        @Override
        public double logDeterminant() {
            return Arrays.stream(lower.col_idx, 0, place.length)
                    .mapToDouble(start -> 2 * Math.log(lower.nz_values[start]))
                    .sum();
        }
    }
}
