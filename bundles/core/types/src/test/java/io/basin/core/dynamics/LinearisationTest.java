package io.basin.core.dynamics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.basin.api.Matrix;
import io.basin.fixtures.KnownSystem;
import org.junit.jupiter.api.Test;

class LinearisationTest {
    @Test
    void theQuadraticSolvesLyapunovsEquation() {
        // For x'' + x' + x = 0, by hand.
        Matrix p = Linearisation.lyapunovMatrix(RestPoint.of(
                new double[2], new double[][] {{0, 1}, {-1, -1}}, 0, KnownSystem.centred(1, 1), false));
        assertArrayEquals(new double[] {1.5, 0.5}, p.row(0).toArray(), 1e-14);
        assertArrayEquals(new double[] {0.5, 1}, p.row(1).toArray(), 1e-14);
    }
}
