package io.basin.solver.openblas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.contract.SolverContract;
import io.basin.openblas.binding.OpenBlas;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenBlasSolverTest extends SolverContract {
    private static Solver solver;

    @BeforeAll
    static void load() {
        String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        assumeTrue(
                platform.matches("(Linux|Mac OS X) (amd64|x86_64|aarch64)|Windows.* amd64"),
                "There is no OpenBLAS library for " + platform);
        solver = new OpenBlasSolver(new OpenBlas());
    }

    @Override
    protected Solver solver() {
        return solver;
    }

    /** The identity with one negative entry fails in that entry's strip of rows, while other threads wait for it. */
    @ParameterizedTest
    @ValueSource(ints = {0, 95, 96, 500, 999})
    void refusesANegativePivotWhereverItIs(int row) {
        DenseMatrix matrix = new DenseMatrix(1000, 1000);
        for (int i = 0; i < matrix.rows(); i++) {
            matrix.set(i, i, i == row ? -1 : 1);
        }
        assertTrue(solver.factorize(matrix).isEmpty());
    }

    /** min(i, j), counted from 1, is L Lᵀ for the triangle of ones, and every step on it is exact. */
    @Test
    void isExactAtASizeThatUsesEveryCore() {
        int n = 2000;
        DenseMatrix ones = new DenseMatrix(n, n);
        double[] expected = new double[n * n];
        for (int i = 0; i < n; i++) {
            Arrays.fill(ones.data(), i * n, i * n + i + 1, 1);
            for (int j = 0; j < n; j++) {
                expected[i * n + j] = Math.min(i, j) + 1;
            }
        }
        DenseMatrix gram = solver.gram(ones);
        assertArrayEquals(expected, gram.data());

        Factorization factor = solver.factorize(gram).orElseThrow();
        double[] last = new double[n];
        last[n - 1] = 1;
        assertEquals(0, factor.logDeterminant());
        assertArrayEquals(last, factor.solve(Arrays.copyOfRange(expected, n * n - n, n * n)), 0);
    }
}
