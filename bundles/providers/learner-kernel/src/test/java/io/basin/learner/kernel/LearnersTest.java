package io.basin.learner.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Learner;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Target;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.kernel.Kernels;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.fixtures.KnownSystem;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.solver.ejml.EjmlSolver;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LearnersTest {
    private static final RadialProfile KERNEL = new WendlandKernel().profile(2, Map.of("k", "7"));
    private static final KnownSystem SYSTEM = KnownSystem.TWO_MACHINE;

    @Property(seed = "3", tries = 6)
    void lowRankAndFullFitsAgree(@ForAll long seed, @ForAll boolean trend) {
        LearningProblem problem = problem(400, seed, OptionalDouble.of(25), OptionalDouble.of(1e-6), trend);
        LearnedDynamics low = learn(new LowRankLearner(), problem);
        LearnedDynamics full = learn(new FullLearner(), problem);
        Points points = Sobol.in(SYSTEM.box(), 200);
        Points deviations = low.deviations(points);
        double[][] expected = full.values(points).axes();
        double[][] actual = low.values(points).axes();
        for (int k = 0; k < 2; k++) {
            for (int i = 0; i < 200; i++) {
                // The basis stops where what it leaves out is a small part of the fit's own error.
                assertEquals(expected[k][i], actual[k][i], 0.1 * deviations.get(i, k));
            }
        }
    }

    @Property(seed = "4", tries = 5)
    void theTunedFitKnowsItsNoiseAndItsError(@ForAll long seed) {
        assertKnowsItsError(1000, seed);
    }

    @Test
    void soItDoesWithMoreSamplesThanTheRadiiAreChosenOn() {
        assertKnowsItsError(140_000, 1);
    }

    @Test
    void chanceSeldomMovesTheRadiusOfAnAffineComponent() {
        // x₁' = x₂. Odds of 20 to 1 are reached by chance in at most one fit in 20.
        int fits = 40;
        Vector start = Vector.of(2, k -> Kernels.radius(KERNEL, Boxes.diameter(SYSTEM.box())));
        long moved = IntStream.range(0, fits)
                .mapToObj(seed -> problem(300, seed, OptionalDouble.empty(), OptionalDouble.empty(), true))
                .map(problem -> new LowRankLearner()
                        .learn(problem, KERNEL, new EjmlSolver(), Work.serial())
                        .get(0))
                .filter(component -> !component.mean().radii().equals(start))
                .count();
        assertTrue(moved <= fits / 20, moved + " of " + fits);
    }

    private static void assertKnowsItsError(int n, long seed) {
        LearnedDynamics field =
                learn(new LowRankLearner(), problem(n, seed, OptionalDouble.empty(), OptionalDouble.empty(), true));
        // Four standard errors of an estimate from n samples.
        assertEquals(2, field.errors().size());
        field.errors().forEach(c -> assertEquals(0.05, c.noise(), 4 * 0.05 / Math.sqrt(2.0 * n)));
        Points points = Sobol.in(SYSTEM.box(), 200);
        Points deviations = field.deviations(points);
        Points values = field.values(points);
        for (int i = 0; i < 200; i++) {
            double[] truth = SYSTEM.field().apply(points.point(i));
            for (int k = 0; k < 2; k++) {
                assertEquals(truth[k], values.get(i, k), 4.5 * deviations.get(i, k));
                assertTrue(deviations.get(i, k) < 0.03 * Math.sqrt(1000.0 / n), "sd " + deviations.get(i, k));
            }
        }
    }

    private static LearnedDynamics learn(Learner learner, LearningProblem problem) {
        return new LearnedDynamics(learner.learn(problem, KERNEL, new EjmlSolver(), Work.serial()), KERNEL);
    }

    private static LearningProblem problem(
            int n, long seed, OptionalDouble radius, OptionalDouble lambda, boolean trend) {
        Table table = SYSTEM.pairs(n, 0.05, seed);
        Vector weights = Vector.of(n, i -> SYSTEM.box().volume() / n);
        return new LearningProblem(
                Matrix.ofColumns(List.of(table.numbers(0), table.numbers(1))),
                Stream.of(2, 3)
                        .map(c -> new Target(table.numbers(c), weights, Vector.of()))
                        .toList(),
                SYSTEM.box(),
                radius,
                lambda,
                trend,
                false);
    }
}
