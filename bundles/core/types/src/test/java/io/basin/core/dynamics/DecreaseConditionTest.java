package io.basin.core.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DecreaseConditionTest {
    private static final Box WALLS = new Box(Vector.of(-1, -1), Vector.of(1, 1));
    private static final double[] GRADIENT = {3, 2};

    /** A polynomial has no centres, and never asks its kernel. */
    private static final RadialProfile UNUSED = new RadialProfile() {
        @Override
        public double value(double r) {
            return Double.NaN;
        }

        @Override
        public double first(double r) {
            return Double.NaN;
        }

        @Override
        public double second(double r) {
            return Double.NaN;
        }

        @Override
        public int smoothness() {
            return 0;
        }
    };

    /** At (1, 0), with f = (−2, 1) and s = (1, 2): ⟨∇V, f⟩ = −4 and ‖s ∘ ∇V‖ = 5. */
    private final DecreaseCondition onAWall = DecreaseCondition.of(
            Points.single(new double[] {1, 0}),
            new Velocities(Points.single(new double[] {-2, 1}), Points.single(new double[] {1, 2})));

    private static OrbitalDerivative along(DecreaseCondition condition) {
        return condition.of(function(Polynomial.affine(0, Vector.of(GRADIENT))), Work.serial());
    }

    private static Expansion function(Polynomial polynomial) {
        return new Expansion(KernelExpansion.of(polynomial), UNUSED);
    }

    @Test
    void theMarginIsBetaStandardDeviationsOfTheOrbitalDerivative() {
        assertEquals(-4 + 0.5 * 5, along(onAWall).rise(0, 0.5));
        assertTrue(along(onAWall).falls(0, 0.79));
        assertFalse(along(onAWall).falls(0, 0.8));
    }

    @Test
    void theWorstErrorUsesUpThatMargin() {
        assertEquals(
                3 * 5,
                Loops.dot(
                        GRADIENT,
                        onAWall.variants().get(0).worstError(0, GRADIENT, 3).toArray()),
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
        DecreaseCondition undefined = DecreaseCondition.of(
                Points.single(new double[] {1, 0}),
                new Velocities(Points.single(new double[] {Double.NaN, -1}), Points.zeros(2, 1)));
        assertFalse(along(undefined).falls(0, 0));
        assertFalse(undefined.staysIn(0, WALLS, 0));
    }

    private static DecreaseCondition at(
            double x, double y, String equations, boolean map, RangeGrid ranges, String... limits) {
        Operating operating =
                new Operating(map, List.of(), Scaling.identity(0), Map.of(), ranges, List.of(), List.of(limits));
        return DecreaseCondition.of(
                Points.single(new double[] {x, y}),
                operating.dynamics(
                        new FieldModel.Formulas("a.eq", equations, Map.of()),
                        List.of(new State("x", ""), new State("y", "")),
                        Scaling.identity(2),
                        UNUSED));
    }

    private static RangeGrid range(double low, double high, int values) {
        return new RangeGrid(List.of(new RangeGrid.Axis("w", new Range(low, high), values)));
    }

    @Test
    void aRangeCountsAtItsWorstEnd() {
        DecreaseCondition pushed = at(1, 0, "w = 0\nder(x) = -2*x + w\nder(y) = -y - 3*w", false, range(-1, 2.5, 2));
        assertEquals(3 * (-2 - 1) + 2 * 3, along(pushed).rise(0, 0), 1e-14);
        assertEquals(-2 + 2.5, pushed.outflow(0, WALLS, 0, 1, 0), 1e-14);
    }

    /** The rise 3 − 3 (w − 0.3)² peaks between the values that are tried. */
    @Test
    void aPeakWithinARangeIsNotMissed() {
        double rise = along(at(0, 0, "w = 0\nder(x) = 1 - (w - 0.3)^2\nder(y) = 0", false, range(-1, 1, 9)))
                .rise(0, 0);
        assertTrue(3 <= rise && rise < 3.1, "" + rise);
    }

    /** x' = −2.5 x would be a stable flow. As the step of a map it overshoots. */
    @Test
    void aMapIsJudgedByWhereItLands() {
        DecreaseCondition step = at(0.8, 0, "next(x) = -1.5*x\nnext(y) = 0", true, RangeGrid.NONE);
        Expansion square = function(new Polynomial(0, Vector.of(0, 0), Matrix.of(2, 2, (i, k) -> i == k ? 1 : 0)));
        assertEquals(1.2 * 1.2 - 0.8 * 0.8, step.of(square, Work.serial()).rise(0, 0), 1e-14);
        assertFalse(step.staysIn(0, WALLS, 0));
    }

    @Test
    void aLimitMustHoldAllOverARangeAndBeDefined() {
        String equations = "w = 0\nder(x) = -x + w\nder(y) = -y";
        assertTrue(at(0.4, 0, equations, false, range(0, 0.5, 2), "x + w < 1").excess(0) < 0);
        assertTrue(at(0.6, 0, equations, false, range(0, 0.5, 2), "x + w < 1").excess(0) > 0);
        assertTrue(at(-0.1, 0, equations, false, RangeGrid.NONE, "1 > sqrt(x)").excess(0) > 0);
    }
}
