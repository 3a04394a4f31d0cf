package io.basin.interpolator.collocation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.PointValue;
import io.basin.core.kernel.SymmetricSystem;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.solver.ejml.EjmlSolver;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CollocationTest {
    private static final double RADIUS = 1.5;

    @Property(seed = "5", tries = 30)
    void theMatrixIsSymmetricAndPositiveDefinite(
            @ForAll @IntRange(min = 1, max = 5) int d, @ForAll @IntRange(min = 1, max = 3) int k, @ForAll long seed) {
        List<Condition> conditions = conditions(d, seed, 0);
        int n = conditions.size();
        CollocationMatrix matrix = new CollocationMatrix(conditions, RADIUS, kernel(d, k));
        CollocationMatrix reversed = new CollocationMatrix(
                IntStream.range(0, n).mapToObj(i -> conditions.get(n - 1 - i)).toList(), RADIUS, kernel(d, k));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                assertEquals(matrix.reader().apply(i)[j], reversed.reader().apply(n - 1 - j)[n - 1 - i], 1e-13);
            }
        }
        assertTrue(new SymmetricSystem(n, new EjmlSolver(), Work.serial())
                .factorize(matrix)
                .isPresent());
    }

    @Property(seed = "6", tries = 30)
    void theInterpolantMeetsItsConditionsAndItsGradientAgreesWithDifferences(
            @ForAll @IntRange(min = 1, max = 5) int d, @ForAll @IntRange(min = 1, max = 3) int k, @ForAll long seed) {
        List<Condition> conditions = conditions(d, seed, 0);
        KernelExpansion data = new Collocation()
                .interpolate(conditions, RADIUS, kernel(d, k), new EjmlSolver(), Work.serial())
                .orElseThrow();
        conditions.forEach(c -> assertEquals(c.value(), applied(c, new Expansion(data, kernel(d, k))), 1e-7));

        KernelExpansion trended =
                data.withTrend(new Polynomial(1, Vector.of(d, i -> i), Matrix.of(d, d, (i, j) -> i + j)));
        Expansion u = new Expansion(trended, kernel(d, k));
        double[] x = Vector.of(d, i -> 0.37).toArray();
        Jets jet = u.jets(Points.single(x));
        assertEquals(jet.value(0), new PointValue(trended, kernel(d, k)).at(x), 1e-9);
        for (int axis = 0; axis < d; axis++) {
            double[] up = x.clone();
            double[] down = x.clone();
            up[axis] += 1e-5;
            down[axis] -= 1e-5;
            assertEquals(
                    (u.value(up) - u.value(down)) / 2e-5,
                    jet.gradient(0)[axis],
                    1e-5 * (1 + Math.abs(jet.gradient(0)[axis])));
        }
    }

    @Property(seed = "7", tries = 20)
    void boundsAreMet(@ForAll @IntRange(min = 1, max = 4) int d, @ForAll long seed) {
        List<Condition> conditions = conditions(d, seed, 1e-12);
        Expansion u = new Expansion(
                new Collocation()
                        .bound(conditions, RADIUS, kernel(d, 2), new EjmlSolver(), Work.serial())
                        .orElseThrow(),
                kernel(d, 2));
        conditions.forEach(c -> assertTrue(applied(c, u) <= c.value() + 1e-3, () -> applied(c, u) + " > " + c.value()));
    }

    @Test
    void ofTwoBoundsOnlyTheTighterActs() {
        // The least function with u(0) ≤ −2 is −2 K(·, 0), which meets u(0.1) ≤ 5 with room to spare.
        List<Condition> bounds = List.of(
                new Condition(Vector.of(0), Vector.of(0), 1, -2, 1e-12),
                new Condition(Vector.of(0.1), Vector.of(0), 1, 5, 1e-12));
        Vector weights = new Collocation()
                .bound(bounds, RADIUS, kernel(1, 2), new EjmlSolver(), Work.serial())
                .orElseThrow()
                .weights();
        assertArrayEquals(new double[] {-2}, weights.toArray(), 1e-9);
    }

    private static double applied(Condition c, Expansion u) {
        Jets jet = u.jets(Points.single(c.point().toArray()));
        return Loops.dot(c.direction().toArray(), jet.gradient(0)) + c.gain() * jet.value(0);
    }

    /** Conditions of all three kinds, at points that keep apart along the first axis. */
    private static List<Condition> conditions(int d, long seed, double slack) {
        Random random = new Random(seed);
        return IntStream.range(0, 9)
                .mapToObj(i -> new Condition(
                        Vector.of(d, k -> k == 0 ? i / 4.0 : random.nextDouble() / 2),
                        Vector.of(d, k -> i % 3 == 0 ? 0 : 0.5 + random.nextDouble()),
                        i % 3 == 1 ? 0 : 0.5 + random.nextDouble(),
                        random.nextGaussian(),
                        slack))
                .toList();
    }

    static RadialProfile kernel(int d, int k) {
        return new WendlandKernel().profile(d, Map.of("k", Integer.toString(k)));
    }

    @Test
    void theConditionsOfAMapHoldAcrossEachStep() {
        RadialProfile kernel = kernel(2, 3);
        Points points = Sobol.in(KnownSystem.centred(1, 1), 30);
        List<Condition> conditions = points.stream()
                .map(x ->
                        new Condition(Vector.of(x), Vector.of(-x[0] / 2 - x[1], -x[1] / 3), -0.1, -Loops.dot(x, x), 0))
                .toList();
        Expansion u = new Expansion(
                new Collocation()
                        .inSteps()
                        .orElseThrow()
                        .interpolate(conditions, 3, kernel, new EjmlSolver(), Work.serial())
                        .orElseThrow(),
                kernel);
        for (Condition condition : conditions) {
            double[] x = condition.point().toArray();
            assertEquals(
                    condition.value(), u.value(new double[] {x[0] / 2 - x[1], 2 * x[1] / 3}) - 1.1 * u.value(x), 1e-7);
        }
    }
}
