package io.basin.learner.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Target;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.Features;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.kernel.wendland.WendlandKernel;
import io.basin.solver.ejml.EjmlSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class GroupLearnerTest {
    private static final int STATES = 8;
    private static final int SAMPLES = 4000;
    private static final double NOISE = 0.02;
    private static final RadialProfile KERNEL = new WendlandKernel().profile(STATES, Map.of("k", "7"));

    private final Random random = new Random(1);

    private static double truth(double[] x) {
        return Math.sin(4 * (x[0] - x[3])) + 0.3 * x[1] * x[5] + 4 * x[2] * x[4] * x[6] - x[7];
    }

    private LearnedComponent learn(Points sites, ToDoubleFunction<double[]> function) {
        Target target = new Target(
                Vector.of(SAMPLES, i -> function.applyAsDouble(sites.point(i)) + NOISE * random.nextGaussian()),
                Vector.of(SAMPLES, i -> 1.0 / SAMPLES),
                Vector.of());
        return new GroupLearner(new LowRankLearner())
                .learn(
                        new LearningProblem(
                                sites.toMatrix(),
                                List.of(target),
                                new Box(Vector.of(STATES, k -> -0.5), Vector.of(STATES, k -> 0.5)),
                                OptionalDouble.empty(),
                                OptionalDouble.empty(),
                                true,
                                false),
                        KERNEL,
                        new EjmlSolver(),
                        Work.serial())
                .get(0);
    }

    private Points uniform(int count) {
        return Points.of(count, STATES, (i, k) -> random.nextDouble() - 0.5);
    }

    @Test
    void findsTheTermsAndErrsAsItSays() {
        LearnedComponent fit = learn(uniform(SAMPLES), GroupLearnerTest::truth);
        assertEquals(
                List.of(List.of(0, 3), List.of(1, 5), List.of(2, 4, 6)),
                fit.mean().groups().stream().map(KernelGroup::axes).toList());
        Points fresh = uniform(Points.BLOCK);
        double[] values = new Expansion(fit.mean(), KERNEL).values(fresh);
        double[] variances = Features.of(fit.uncertainty(), KERNEL).squaredNorms(fresh);
        double[] scores = Vector.of(
                        values.length,
                        i -> (values[i] - truth(fresh.point(i)))
                                / Math.sqrt(variances[i] + fit.uncertainty().floor()))
                .toArray();
        assertEquals(0.8, Loops.norm(scores) / Math.sqrt(scores.length), 0.4);
        // The API's plain sums are a second implementation.
        assertEquals(fit.mean().value(KERNEL, fresh.point(0)), values[0], 1e-6);
        assertEquals(
                fit.uncertainty().deviation(KERNEL, fresh.point(0)),
                Math.sqrt(variances[0] + fit.uncertainty().floor()),
                1e-6);
    }

    /** Two states were always equal to within 0.001, so a slope along their difference of up to about 0.3 would not show. */
    @Test
    void aSlopeThatTheDataCannotRuleOutIsInTheError() {
        Points sites = uniform(SAMPLES);
        Arrays.setAll(sites.axis(1), i -> sites.get(i, 0) + 0.001 * random.nextGaussian());
        Uncertainty error = learn(sites, x -> x[0]).uncertainty();
        double expected = NOISE / (0.001 * Math.sqrt(SAMPLES)) * 0.5;
        assertEquals(expected, error.deviation(KERNEL, 0, 0.5, 0, 0, 0, 0, 0, 0), 0.2 * expected);
    }
}
