package io.basin.core.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Equilibrium;
import org.junit.jupiter.api.Test;

class SmallMatrixTest {
    private static final SmallMatrix TALL =
            SmallMatrix.ofRows(new double[] {1, 0}, new double[] {1, 1}, new double[] {1, 2});

    @Test
    void thePseudoInverseFitsALine() {
        // Through (0, 0), (1, 1) and (2, 1), by hand.
        assertArrayEquals(new double[] {1 / 6.0, 0.5}, TALL.pseudoInverse().times(new double[] {0, 1, 1}), 1e-14);
    }

    @Test
    void equalColumnsShareTheSolutionAndHaveNoInverse() {
        SmallMatrix twins = SmallMatrix.of(2, 2, (i, j) -> 1);
        assertEquals(1, twins.singularValues().rank());
        assertArrayEquals(new double[] {1, 1}, twins.pseudoInverse().times(new double[] {2, 2}), 1e-14);
        assertTrue(twins.inverse().isEmpty());
        assertTrue(twins.cholesky().isEmpty());
    }

    @Test
    void theCholeskyFactorReadsOnlyTheLowerTriangle() {
        SmallMatrix root = SmallMatrix.ofRows(new double[] {4, 99}, new double[] {2, 10})
                .cholesky()
                .orElseThrow();
        assertEquals(
                0,
                root.minus(SmallMatrix.ofRows(new double[] {2, 0}, new double[] {1, 3}))
                        .norm(),
                1e-14);
        assertEquals(
                0,
                root.inverseOfLower().times(root).minus(SmallMatrix.identity(2)).norm(),
                1e-14);
    }

    @Test
    void theUpperTriangleKeepsTheProductsOfTheColumnsEvenIfOneIsZero() {
        SmallMatrix a = SmallMatrix.of(4, 3, (i, j) -> j == 0 ? 0 : Math.pow(i + 1, j));
        assertEquals(
                0,
                a.upperTriangle()
                        .transposed()
                        .gram()
                        .minus(a.transposed().gram())
                        .norm(),
                1e-11);
    }

    @Test
    void eigenvaluesAreThoseOfTheCharacteristicPolynomial() {
        Equilibrium.Eigenvalue root = SmallMatrix.ofRows(new double[] {0, 1}, new double[] {-5, -2})
                .eigenvalues()
                .get(0);
        assertArrayEquals(new double[] {-1, 2}, new double[] {root.real(), Math.abs(root.imaginary())}, 1e-14);
        assertEquals(0, SmallMatrix.of(3, 3, (i, j) -> 0).eigenvalues().get(2).real(), 0);
        assertEquals(-1, SmallMatrix.of(1, 1, (i, j) -> -1).eigenvalues().get(0).real(), 0);
        SmallMatrix.Mode first =
                SmallMatrix.of(2, 2, (i, j) -> i == j ? 2 : 1).modes().get(0);
        assertEquals(3, first.value(), 1e-14);
        assertEquals(0.5, first.vector().get(0) * first.vector().get(1), 1e-14);
        assertEquals(7, SmallMatrix.of(1, 1, (i, j) -> 7).modes().get(0).value(), 0);
    }
}
