package io.basin.core.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import org.junit.jupiter.api.Test;

class DecreaseConditionTest {
    private static final Box WALLS = new Box(Vector.of(-1, -1), Vector.of(1, 1));
    private static final double[] GRADIENT = {3, 2};

    /** At (1, 0), with f = (−2, 1) and s = (1, 2): ⟨∇V, f⟩ = −4 and ‖s ∘ ∇V‖ = 5. */
    private final DecreaseCondition onAWall = new DecreaseCondition(
            Points.byAxis(new double[] {1}, new double[] {0}),
            Points.byAxis(new double[] {-2}, new double[] {1}),
            Points.byAxis(new double[] {1}, new double[] {2}));

    @Test
    void theMarginIsBetaStandardDeviationsOfTheOrbitalDerivative() {
        assertEquals(-4 + 0.5 * 5, onAWall.rise(0, GRADIENT, 0.5));
        assertTrue(onAWall.falls(0, GRADIENT, 0.79));
        assertFalse(onAWall.falls(0, GRADIENT, 0.8));
    }

    @Test
    void theWorstFlowHasThatRise() {
        assertEquals(
                -4 + 3 * 5,
                Loops.dot(GRADIENT, onAWall.worstFlow(0, GRADIENT, 3).toArray()),
                1e-14);
    }

    @Test
    void theFlowMustEnterAWallByTheMargin() {
        assertTrue(onAWall.staysIn(0, WALLS, 1.9));
        assertFalse(onAWall.staysIn(0, WALLS, 2));
        assertTrue(onAWall.staysIn(0, new Box(Vector.of(-2, -2), Vector.of(2, 2)), 100));
    }

    @Test
    void aStateAtWhichTheFieldIsNotDefinedFails() {
        DecreaseCondition undefined = new DecreaseCondition(
                Points.byAxis(new double[] {1}, new double[] {0}),
                Points.byAxis(new double[] {Double.NaN}, new double[] {-1}),
                Points.zeros(2, 1));
        assertFalse(undefined.falls(0, GRADIENT, 0));
        assertFalse(undefined.staysIn(0, WALLS, 0));
    }
}
