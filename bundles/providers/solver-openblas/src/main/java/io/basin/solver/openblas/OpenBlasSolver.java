package io.basin.solver.openblas;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.openblas.Lapack;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Dense Cholesky factorisation and products by OpenBLAS. It is present only where that library loads. */
@Component(property = "service.ranking:Integer=100")
@BasinName("openblas")
public final class OpenBlasSolver implements Solver {
    /** The side of the squares in which a triangle is mirrored: two of them fit the first-level cache. */
    private static final int TILE = 32;

    /** Below this order the plain loops cost little. */
    private static final int LARGE = 400;

    private final Lapack lapack;

    @Activate
    public OpenBlasSolver(@Reference Lapack lapack) {
        this.lapack = lapack;
    }

    @Override
    public Optional<Factorization> factorize(DenseMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(
                    "Cannot factorise a " + matrix.rows() + " × " + matrix.columns() + " matrix: it is not square.");
        }
        if (!lapack.dpotrf(matrix.rows(), matrix.data())) {
            return Optional.empty();
        }
        // An entry that is not finite spreads to the diagonal of its row, so looking there finds them all.
        return Optional.<Factorization>of(new CholeskyFactor(matrix))
                .filter(factor -> Double.isFinite(factor.logDeterminant()));
    }

    @Override
    public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
        if (a.columns() != b.rows()) {
            throw new IllegalArgumentException("Cannot multiply " + a.columns() + " columns by " + b.rows() + " rows.");
        }
        DenseMatrix product = new DenseMatrix(a.rows(), b.columns());
        lapack.dgemm(a.rows(), b.columns(), a.columns(), a.data(), b.data(), product.data());
        return product;
    }

    @Override
    public DenseMatrix gram(DenseMatrix a) {
        int n = a.rows();
        DenseMatrix product = new DenseMatrix(n, n);
        lapack.dsyrk(n, a.columns(), a.data(), product.data());
        for (int left = 0; left < n; left += TILE) {
            for (int i = left; i < n; i++) {
                for (int j = left; j < Math.min(i, left + TILE); j++) {
                    product.set(j, i, product.get(i, j));
                }
            }
        }
        return product;
    }

    @Override
    public Optional<DenseMatrix> cholesky(DenseMatrix a) {
        if (a.rows() < LARGE) {
            return Solver.super.cholesky(a);
        }
        DenseMatrix lower = new DenseMatrix(a.rows(), a.columns());
        System.arraycopy(a.data(), 0, lower.data(), 0, a.data().length);
        return factorize(lower).map(any -> {
            IntStream.range(0, a.rows())
                    .forEach(i -> Arrays.fill(lower.data(), i * a.rows() + i + 1, (i + 1) * a.rows(), 0));
            return lower;
        });
    }

    @Override
    public DenseMatrix solveLower(DenseMatrix lower, DenseMatrix b) {
        if (b.rows() < LARGE) {
            return Solver.super.solveLower(lower, b);
        }
        DenseMatrix x = new DenseMatrix(b.rows(), b.columns());
        System.arraycopy(b.data(), 0, x.data(), 0, b.data().length);
        lapack.dtrsm(b.rows(), b.columns(), lower.data(), x.data());
        return x;
    }
}
