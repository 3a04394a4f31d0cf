package io.basin.contract;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded matrices and plain loops, which owe nothing to the provider under test. */
final class Matrices {
    private Matrices() {}

    static DenseMatrix random(int rows, int columns, SplittableRandom random) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        Arrays.setAll(matrix.data(), i -> random.nextDouble(-1, 1));
        return matrix;
    }

    /** Returns a well-conditioned lower triangle, with a positive diagonal and the given share of the rest filled. */
    static DenseMatrix triangle(int n, double density, SplittableRandom random) {
        DenseMatrix lower = new DenseMatrix(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                lower.set(i, j, random.nextDouble() < density ? random.nextDouble(-1, 1) / Math.sqrt(n) : 0);
            }
            lower.set(i, i, random.nextDouble(1, 3));
        }
        return lower;
    }

    static DenseMatrix product(DenseMatrix a, DenseMatrix b) {
        DenseMatrix product = new DenseMatrix(a.rows(), b.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = 0; k < a.columns(); k++) {
                double factor = a.get(i, k);
                for (int j = 0; factor != 0 && j < b.columns(); j++) {
                    product.set(i, j, product.get(i, j) + factor * b.get(k, j));
                }
            }
        }
        return product;
    }

    static DenseMatrix gram(DenseMatrix a) {
        return product(a, transpose(a));
    }

    static DenseMatrix transpose(DenseMatrix a) {
        DenseMatrix transpose = new DenseMatrix(a.columns(), a.rows());
        Arrays.setAll(transpose.data(), p -> a.get(p % a.rows(), p / a.rows()));
        return transpose;
    }

    static DenseMatrix scaled(DenseMatrix a, double factor) {
        DenseMatrix scaled = new DenseMatrix(a.rows(), a.columns());
        Arrays.setAll(scaled.data(), p -> factor * a.data()[p]);
        return scaled;
    }

    static DenseMatrix copy(DenseMatrix a) {
        return scaled(a, 1);
    }

    /** Returns the lower triangle without its zeros. */
    static SparseMatrix sparse(DenseMatrix a) {
        int n = a.rows();
        int[] kept = IntStream.range(0, n * n)
                .filter(p -> p % n <= p / n && a.data()[p] != 0)
                .toArray();
        int[] rowStarts = new int[n + 1];
        for (int p : kept) {
            rowStarts[p / n + 1]++;
        }
        Arrays.parallelPrefix(rowStarts, Integer::sum);
        return new SparseMatrix(
                rowStarts,
                Arrays.stream(kept).map(p -> p % n).toArray(),
                Arrays.stream(kept).mapToDouble(p -> a.data()[p]).toArray());
    }

    /** Says whether A + shift · I has only positive pivots, by symmetric elimination. */
    static boolean isPositiveDefinite(DenseMatrix matrix, double shift) {
        DenseMatrix a = copy(matrix);
        for (int k = 0; k < a.rows(); k++) {
            double pivot = a.get(k, k) + shift;
            if (!(pivot > 0)) {
                return false;
            }
            for (int i = k + 1; i < a.rows(); i++) {
                for (int j = k + 1; j <= i; j++) {
                    a.set(i, j, a.get(i, j) - a.get(i, k) * a.get(j, k) / pivot);
                }
            }
        }
        return true;
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
