package io.basin.solver.ejml;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.EjmlParameters;
import org.ejml.data.DMatrixRBlock;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DSubmatrixD1;
import org.ejml.dense.block.MatrixOps_DDRB;
import org.ejml.dense.block.RankUpdate_DDRB;
import org.ejml.dense.block.TriangularSolver_DDRB;
import org.ejml.dense.row.CommonOps_DDRM;
import org.osgi.service.component.annotations.Component;

/** Dense Cholesky factorisation and products, on the calling thread. It works on every platform. */
@Component
@BasinName("ejml")
public final class EjmlSolver implements Solver {
    @Override
    public Optional<Factorization> factorize(DenseMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException("A matrix of " + matrix.rows() + " rows and " + matrix.columns()
                    + " columns has no Cholesky factor.");
        }
        return DenseCholesky.factorize(view(matrix));
    }

    @Override
    public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
        if (a.columns() != b.rows()) {
            throw new IllegalArgumentException("A has " + a.columns() + " columns, but B has " + b.rows() + " rows.");
        }
        DenseMatrix product = new DenseMatrix(a.rows(), b.columns());
        if (a.columns() > 0) {
            CommonOps_DDRM.mult(view(a), view(b), view(product));
        }
        return product;
    }

    /** Uses the block Cholesky factorisation's own update, C − P Pᵀ, on one panel P of columns at a time. */
    @Override
    public DenseMatrix gram(DenseMatrix a) {
        int n = a.rows();
        int width = EjmlParameters.BLOCK_WIDTH;
        DenseMatrix product = new DenseMatrix(n, n);
        DMatrixRBlock negated = DMatrixRBlock.wrap(product.data(), n, n, width);
        DMatrixRBlock panel = new DMatrixRBlock(n, Math.min(width, a.columns()), width);
        for (int left = 0; left < a.columns(); left += width) {
            // A matrix one block wide has the same layout by blocks as by rows.
            int columns = Math.min(width, a.columns() - left);
            panel.reshape(n, columns);
            for (int i = 0; i < n; i++) {
                System.arraycopy(a.data(), i * a.columns() + left, panel.data, i * columns, columns);
            }
            RankUpdate_DDRB.symmRankNMinus_L(width, new DSubmatrixD1(negated), new DSubmatrixD1(panel));
        }
        MatrixOps_DDRB.convertInplace(negated, null, null);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = 0 - product.get(i, j);
                product.set(i, j, entry);
                product.set(j, i, entry);
            }
        }
        return product;
    }

    @Override
    public Optional<DenseMatrix> cholesky(DenseMatrix a) {
        DenseMatrix lower = copy(a);
        return factorize(lower).map(any -> {
            IntStream.range(0, a.rows())
                    .forEach(i -> Arrays.fill(lower.data(), i * a.rows() + i + 1, (i + 1) * a.rows(), 0));
            return lower;
        });
    }

    @Override
    public DenseMatrix solveLower(DenseMatrix lower, DenseMatrix b) {
        int n = b.rows();
        if (lower.rows() != n || lower.columns() != n) {
            throw new IllegalArgumentException("A triangle is " + lower.rows() + " × " + lower.columns()
                    + ", and must be square, of order " + n + ".");
        }
        DenseMatrix x = copy(b);
        if (x.data().length > 0) {
            int width = EjmlParameters.BLOCK_WIDTH;
            DMatrixRBlock blocks = MatrixOps_DDRB.convertInplace(view(x), null, null);
            TriangularSolver_DDRB.lsolve(
                    width,
                    false,
                    new DSubmatrixD1(MatrixOps_DDRB.convert(view(lower), width)),
                    new DSubmatrixD1(blocks),
                    false);
            MatrixOps_DDRB.convertInplace(blocks, null, null);
        }
        return x;
    }

    private static DenseMatrix copy(DenseMatrix matrix) {
        DenseMatrix copy = new DenseMatrix(matrix.rows(), matrix.columns());
        System.arraycopy(matrix.data(), 0, copy.data(), 0, matrix.data().length);
        return copy;
    }

    private static DMatrixRMaj view(DenseMatrix matrix) {
        return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), matrix.data());
    }
}
