package io.basin.interpolator.collocation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.kernel.SymmetricSystem;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.SmallMatrix;
import io.basin.solver.ejml.EjmlSolver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Both solvers of min ½ zᵀ B z + bᵀ z over z ≥ 0, beside a trial of every active set. */
class ProgrammesTest {
    private static final int N = 8;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Problem(SmallMatrix matrix, double[] b) {
        static Problem of(long seed) {
            Random random = new Random(seed);
            SmallMatrix root = SmallMatrix.of(N, N + 1, (i, j) -> (1 + random.nextGaussian()) / Math.sqrt(2 * N));
            return new Problem(
                    root.gram(),
                    Vector.of(N, i -> i == 0 ? -1 : random.nextGaussian()).toArray());
        }

        double cost(double[] z) {
            return Loops.dot(z, matrix.times(z)) / 2 + Loops.dot(b, z);
        }

        /** Returns the stationary point among the z that are 0 outside a set. */
        double[] within(int set) {
            IntPredicate free = i -> (set >> i) % 2 == 1;
            return SmallMatrix.of(N, N, (i, j) -> free.test(i) && free.test(j) ? matrix.get(i, j) : i == j ? 1 : 0)
                    .solve(Vector.of(N, i -> free.test(i) ? -b[i] : 0).toArray())
                    .orElseThrow();
        }

        double[] best() {
            return IntStream.range(0, 1 << N)
                    .mapToObj(this::within)
                    .filter(z -> Arrays.stream(z).allMatch(entry -> entry >= 0))
                    .min(Comparator.comparingDouble(this::cost))
                    .orElseThrow();
        }
    }

    @Property(seed = "8", tries = 50)
    void theActiveSetIsTheBestOfAll(@ForAll long seed) {
        Problem problem = Problem.of(seed);
        double[] best = problem.best();
        assertArrayEquals(
                best, ActiveSet.solve(problem.matrix()::row, problem.b(), Work.serial()), 1e-6 * Loops.norm(best));
    }

    /** The gap at which it stops is 5% of |zᵀ b|, which is twice the cost. */
    @Property(seed = "9", tries = 50)
    void theInteriorPointIsFeasibleAndNearlyAsGood(@ForAll long seed) {
        Problem problem = Problem.of(seed);
        double[][] lower = IntStream.range(0, N)
                .mapToObj(i -> Arrays.copyOf(problem.matrix().row(i), i + 1))
                .toArray(double[][]::new);
        double[] z = InteriorPoint.solve(lower, problem.b(), new SymmetricSystem(N, new EjmlSolver(), Work.serial()))
                .orElseThrow();
        double[] product = problem.matrix().times(z);
        IntStream.range(0, N).forEach(i -> assertTrue(product[i] + problem.b()[i] > -1e-4));
        assertEquals(1, problem.cost(z) / problem.cost(problem.best()), 0.11);
    }
}
