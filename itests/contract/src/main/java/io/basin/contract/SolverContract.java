package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What Basin relies on in a {@link Solver}. Extend it in a test, and return the solver. All inputs are seeded. */
public abstract class SolverContract {
    /** Orders on both sides of the sizes at which libraries commonly turn to blocks. */
    private static final int[] ORDERS = {0, 1, 2, 3, 20, 63, 64, 65, 129, 401};

    /** Rows, inner size and columns of products: empty, thin, flat, and large enough for blocks. */
    private static final int[][] SHAPES = {
        {0, 3, 2},
        {3, 0, 2},
        {2, 3, 0},
        {1, 1, 1},
        {1, 50, 1},
        {50, 1, 40},
        {70, 33, 1},
        {7, 5, 3},
        {21, 1100, 18},
        {131, 277, 143}
    };

    private static final double EPSILON = Math.ulp(1.0);

    private final SplittableRandom random = new SplittableRandom(1);

    /** For subclasses. */
    protected SolverContract() {}

    /** Returns the solver under test. */
    protected abstract Solver solver();

    @Test
    final void solvesAndGivesTheLogDeterminant() {
        for (int n : ORDERS) {
            DenseMatrix lower = Matrices.triangle(n, 1, random);
            DenseMatrix a = Matrices.gram(lower);
            assertFactorises(a, logDeterminant(lower), solver().factorize(Matrices.copy(a)));
        }
    }

    @Test
    final void solvesSparseMatrices() {
        for (int n : ORDERS) {
            for (double density : new double[] {0, 2.0 / (n + 1), 0.3}) {
                DenseMatrix lower = Matrices.triangle(n, density, random);
                DenseMatrix a = Matrices.gram(lower);
                assertFactorises(a, logDeterminant(lower), solver().factorize(Matrices.sparse(a)));
            }
        }
    }

    @Test
    final void readsOnlyTheLowerTriangle() {
        for (int n : ORDERS) {
            DenseMatrix lower = Matrices.triangle(n, 1, random);
            DenseMatrix a = Matrices.gram(lower);
            DenseMatrix spoilt = Matrices.copy(a);
            for (int i = 0; i < n; i++) {
                Arrays.fill(spoilt.data(), i * n + i + 1, i * n + n, Double.NaN);
            }
            assertFactorises(a, logDeterminant(lower), solver().factorize(spoilt));
        }
    }

    /** An absolute threshold on pivots, or a determinant formed as a product, would depend on the user's units. */
    @Test
    final void worksAtAnyScale() {
        DenseMatrix lower = Matrices.triangle(20, 1, random);
        for (double scale : new double[] {1e-100, 1e100}) {
            DenseMatrix a = Matrices.scaled(Matrices.gram(lower), scale);
            double logDeterminant = logDeterminant(lower) + a.rows() * Math.log(scale);
            bothWays(a).forEach(factor -> assertFactorises(a, logDeterminant, factor));
        }
    }

    /** Kernel matrices are nearly singular, as this one is: its condition number is about 10¹³. */
    @Test
    final void leavesASmallResidualWhenIllConditioned() {
        int n = 150;
        DenseMatrix a = new DenseMatrix(n, n);
        Arrays.setAll(a.data(), p -> {
            int offset = p / n - p % n;
            return Math.exp(-Math.pow((double) offset / n, 2)) + (offset == 0 ? 1e-11 : 0);
        });
        bothWays(a).forEach(factor -> assertSolves(a, factor));
    }

    @Test
    final void refusesWhatIsNotPositiveDefinite() {
        for (int n : ORDERS) {
            if (n > 1) {
                DenseMatrix a = Matrices.gram(Matrices.triangle(n, 0.05, random));
                assertRefused(a, 0, 0, -1);
                assertRefused(a, n - 1, n - 1, 0);
                assertRefused(a, n - 1, 0, 2 * Math.sqrt(a.get(0, 0) * a.get(n - 1, n - 1)));
                assertRefused(new DenseMatrix(n, n), 0, 0, 1);
            }
        }
    }

    @Test
    final void refusesEntriesThatAreNotFinite() {
        for (int n : ORDERS) {
            DenseMatrix a = Matrices.gram(Matrices.triangle(n, 0.05, random));
            for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
                if (n > 0) {
                    assertRefused(a, 0, 0, bad);
                    assertRefused(a, n - 1, n - 1, bad);
                    assertRefused(a, n - 1, random.nextInt(n), bad);
                }
            }
        }
    }

    @Test
    final void refusesShapesThatDoNotFit() {
        DenseMatrix wide = Matrices.random(2, 3, random);
        assertThrows(IllegalArgumentException.class, () -> solver().factorize(wide), "Factorising 2 × 3");
        assertThrows(IllegalArgumentException.class, () -> solver().multiply(wide, wide), "2 × 3 times 2 × 3");
        for (Optional<Factorization> factor : bothWays(Matrices.gram(Matrices.triangle(2, 1, random)))) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> factor.orElseThrow().solve(new double[3]),
                    "Solving order 2 for 3 entries");
        }
    }

    @Test
    final void givesTheTriangleAndSolvesWithIt() {
        for (int n : ORDERS) {
            DenseMatrix lower = Matrices.triangle(n, 1, random);
            DenseMatrix a = Matrices.gram(lower);
            DenseMatrix lent = Matrices.copy(a);
            assertArrayEquals(
                    lower.data(),
                    solver().cholesky(lent).orElseThrow().data(),
                    64 * n * EPSILON,
                    "cholesky at order " + n);
            assertArrayEquals(a.data(), lent.data(), "cholesky changed A");
            assertTrue(
                    n == 0 || solver().cholesky(Matrices.scaled(a, -1)).isEmpty(),
                    "A negative definite matrix has no triangle");
            DenseMatrix x = Matrices.random(n, 3, random);
            assertArrayEquals(
                    x.data(),
                    solver().solveLower(lower, Matrices.product(lower, x)).data(),
                    64 * n * EPSILON,
                    "solveLower at order " + n);
        }
    }

    @Test
    final void multiplies() {
        for (int[] shape : SHAPES) {
            DenseMatrix a = Matrices.random(shape[0], shape[1], random);
            DenseMatrix b = Matrices.random(shape[1], shape[2], random);
            DenseMatrix lentA = Matrices.copy(a);
            DenseMatrix lentB = Matrices.copy(b);
            assertProduct("multiply", Matrices.product(a, b), solver().multiply(lentA, lentB), shape[1]);
            assertArrayEquals(a.data(), lentA.data(), "multiply changed A");
            assertArrayEquals(b.data(), lentB.data(), "multiply changed B");
        }
    }

    @Test
    final void formsSymmetricGramMatrices() {
        for (int[] shape : SHAPES) {
            DenseMatrix a = Matrices.random(shape[0], shape[1], random);
            DenseMatrix lent = Matrices.copy(a);
            DenseMatrix gram = solver().gram(lent);
            assertProduct("gram", Matrices.gram(a), gram, shape[1]);
            assertArrayEquals(Matrices.transpose(gram).data(), gram.data(), "gram is not symmetric");
            assertArrayEquals(a.data(), lent.data(), "gram changed A");
        }
    }

    @Test
    final void servesSeveralThreadsAtOnce() {
        Solver solver = solver();
        Concurrently.assertSameResults(
                task -> {
                    SplittableRandom own = new SplittableRandom(task);
                    int n = 60 + 20 * task;
                    DenseMatrix a = solver.gram(Matrices.triangle(n, 0.1, own));
                    double[] b = solver.multiply(a, Matrices.random(n, 1, own)).data();
                    double[] y =
                            solver.factorize(Matrices.sparse(a)).orElseThrow().solve(b);
                    return solver.factorize(a).orElseThrow().solve(y);
                },
                0,
                "The same input gave another answer while other threads used the solver");
    }

    private List<Optional<Factorization>> bothWays(DenseMatrix a) {
        return List.of(solver().factorize(Matrices.copy(a)), solver().factorize(Matrices.sparse(a)));
    }

    private void assertRefused(DenseMatrix matrix, int row, int column, double entry) {
        DenseMatrix a = Matrices.copy(matrix);
        a.set(row, column, entry);
        String what = " matrix of order " + a.rows() + " with " + entry + " at (" + row + ", " + column
                + ") has no Cholesky factor, but one was returned";
        assertTrue(solver().factorize(Matrices.sparse(a)).isEmpty(), "A sparse" + what);
        assertTrue(solver().factorize(a).isEmpty(), "A dense" + what);
    }

    private void assertFactorises(DenseMatrix a, double logDeterminant, Optional<Factorization> factor) {
        assertSolves(a, factor);
        // Each of the n pivots of a well-conditioned matrix is good to about n roundings; so is the sum.
        double tolerance = 8 * EPSILON * a.rows() * (a.rows() + Math.abs(logDeterminant));
        assertEquals(
                logDeterminant,
                factor.orElseThrow().logDeterminant(),
                tolerance,
                "logDeterminant at order " + a.rows());
    }

    private void assertSolves(DenseMatrix a, Optional<Factorization> factor) {
        int n = a.rows();
        assertTrue(factor.isPresent(), "A positive definite matrix of order " + n + " was refused");
        DenseMatrix b = Matrices.random(2, n, random);
        List<double[]> solutions = new ArrayList<>();
        for (int side = 0; side < b.rows(); side++) {
            double[] lent = Arrays.copyOfRange(b.data(), side * n, side * n + n);
            double[] before = lent.clone();
            solutions.add(factor.orElseThrow().solve(lent));
            assertArrayEquals(before, lent, "solve changed b");
        }
        for (int side = 0; side < b.rows(); side++) {
            double[] x = solutions.get(side);
            assertEquals(n, x.length, "The length of a solution");
            // Cholesky's method is backward stable, whatever the condition number.
            double tolerance = 8 * n * EPSILON * Matrices.largest(a.data()) * Matrices.largest(x);
            for (int i = 0; i < n; i++) {
                double sum = 0;
                for (int j = 0; j < n; j++) {
                    sum += a.get(i, j) * x[j];
                }
                assertEquals(b.get(side, i), sum, tolerance, "solve: row " + i + " of A x = b at order " + n);
            }
        }
    }

    private static void assertProduct(String method, DenseMatrix expected, DenseMatrix actual, int terms) {
        String what = method + " for a " + expected.rows() + " × " + expected.columns() + " result";
        assertEquals(expected.rows(), actual.rows(), what + ": rows");
        assertEquals(expected.columns(), actual.columns(), what + ": columns");
        // The worst rounding of a sum of this many terms below 1, in any order.
        assertArrayEquals(expected.data(), actual.data(), EPSILON * terms * terms, what);
    }

    /** Returns ln det L Lᵀ. */
    private static double logDeterminant(DenseMatrix lower) {
        return IntStream.range(0, lower.rows())
                .mapToDouble(i -> Math.log(lower.get(i, i) * lower.get(i, i)))
                .sum();
    }
}
