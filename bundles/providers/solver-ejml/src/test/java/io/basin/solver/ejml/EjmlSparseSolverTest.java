package io.basin.solver.ejml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.spi.Solver;
import io.basin.api.spi.SparseMatrix;
import io.basin.contract.SolverContract;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EjmlSparseSolverTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new EjmlSparseSolver();
    }

    /** Its eigenvalues are 4 − 2 cos(iπ / (m + 1)) − 2 cos(jπ / (m + 1)). Written out, it would not fit an array. */
    @Test
    void factorisesTheLaplacianOfALargeGrid() {
        int m = 220;
        double expected = 0;
        for (int i = 1; i <= m; i++) {
            for (int j = 1; j <= m; j++) {
                expected += Math.log(4 - 2 * Math.cos(i * Math.PI / (m + 1)) - 2 * Math.cos(j * Math.PI / (m + 1)));
            }
        }
        assertTrue(solver().takesSparse());
        assertEquals(expected, solver().factorize(laplacian(m)).orElseThrow().logDeterminant(), 1e-11 * expected);
    }

    /** Row by row the factor fills the band, with m³ entries. Dissection needs a multiple of m² log m. */
    @Test
    void fillsFarLessThanTheBand() {
        int m = 100;
        long entries = new SparseCholesky(laplacian(m)).entries();
        assertTrue(entries < m * m * m / 4, entries + " entries");
    }

    @Test
    void eliminatesTheHubOfAStarLate() {
        int n = 50;
        int[] rowStarts =
                IntStream.rangeClosed(0, n).map(i -> Math.max(0, 2 * i - 1)).toArray();
        int[] columns =
                IntStream.range(1, 2 * n).map(p -> p % 2 == 0 ? 0 : p / 2).toArray();
        SparseMatrix star = new SparseMatrix(rowStarts, columns, new double[columns.length]);
        assertEquals(columns.length, new SparseCholesky(star).entries());
    }

    private static SparseMatrix laplacian(int m) {
        int[] rowStarts = new int[m * m + 1];
        int[] columns = new int[3 * m * m];
        double[] values = new double[columns.length];
        int count = 0;
        for (int row = 0; row < m * m; row++) {
            for (int column : new int[] {row - m, row % m == 0 ? -1 : row - 1, row}) {
                if (column >= 0) {
                    columns[count] = column;
                    values[count++] = column == row ? 4 : -1;
                }
            }
            rowStarts[row + 1] = count;
        }
        return new SparseMatrix(rowStarts, columns, values);
    }
}
