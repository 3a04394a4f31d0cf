package io.basin.api.spi;

import java.util.Arrays;
import java.util.Optional;

/** The triangular algebra of a {@link Solver} that has none of its own. */
final class Triangles {
    private Triangles() {}

    static Optional<DenseMatrix> cholesky(DenseMatrix a) {
        int n = order(a, a.rows());
        DenseMatrix lower = new DenseMatrix(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double left = a.get(i, j);
                for (int k = 0; k < j; k++) {
                    left -= lower.get(i, k) * lower.get(j, k);
                }
                if (!Double.isFinite(left) || (i == j && left <= 0)) {
                    return Optional.empty();
                }
                lower.set(i, j, i == j ? Math.sqrt(left) : left / lower.get(j, j));
            }
        }
        return Optional.of(lower);
    }

    /** Works on rows that are arrays of their own, since only such loops are vectorised. */
    static DenseMatrix solveLower(DenseMatrix lower, DenseMatrix b) {
        int width = b.columns();
        double[][] rows = new double[order(lower, b.rows())][];
        DenseMatrix x = new DenseMatrix(rows.length, width);
        for (int i = 0; i < rows.length; i++) {
            double[] row = Arrays.copyOfRange(b.data(), i * width, (i + 1) * width);
            for (int j = 0; j < i; j++) {
                double factor = lower.get(i, j);
                double[] earlier = rows[j];
                for (int c = 0; c < width; c++) {
                    row[c] -= factor * earlier[c];
                }
            }
            for (int c = 0; c < width; c++) {
                row[c] /= lower.get(i, i);
            }
            rows[i] = row;
            System.arraycopy(row, 0, x.data(), i * width, width);
        }
        return x;
    }

    private static int order(DenseMatrix square, int expected) {
        if (square.rows() != expected || square.columns() != expected) {
            throw new IllegalArgumentException("A matrix is " + square.rows() + " × " + square.columns()
                    + ", and must be square, of order " + expected + ".");
        }
        return expected;
    }
}
