package io.basin.contract;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.Target;
import io.basin.api.spi.Variables;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;

/** Noisy samples of x' = y, y' = x³ − x − y / 2, in states that are scaled and off centre. */
final class Duffing {
    static final double NOISE = 0.02;
    static final Box BOX = new Box(Vector.of(-0.5, -0.5), Vector.of(0.5, 0.5));

    /** The targets are in another order than the states. */
    static final Variables VARIABLES =
            new Variables(List.of("x", "y"), Vector.of(0.2, -0.1), Vector.of(3, 2), List.of(1, 0), false);

    private Duffing() {}

    /** Returns a target's true value at a scaled state. */
    static double truth(int target, Vector site) {
        Matrix state = VARIABLES.toUser(Matrix.ofRows(site.toArray()));
        double x = state.get(0, 0);
        double y = state.get(0, 1);
        return target == 0
                ? (x * x * x - x - y / 2) / VARIABLES.scale().get(1)
                : y / VARIABLES.scale().get(0);
    }

    static LearningProblem problem(long seed) {
        Random random = new Random(seed);
        int n = 300;
        Matrix sites = Matrix.of(n, 2, (i, k) -> random.nextDouble() - 0.5);
        List<Target> targets = IntStream.range(0, 2)
                .mapToObj(t -> new Target(
                        Vector.of(n, i -> truth(t, sites.row(i)) + NOISE * random.nextGaussian()),
                        Vector.of(n, i -> 1.0 / n),
                        Vector.of()))
                .toList();
        return new LearningProblem(sites, targets, BOX, OptionalDouble.empty(), OptionalDouble.empty(), true, false);
    }
}
