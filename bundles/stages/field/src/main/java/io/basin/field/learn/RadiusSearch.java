package io.basin.field.learn;

import io.basin.api.Vector;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Kernels;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Boxes;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Chooses each component's radii by marginal likelihood: first one length for all axes, then a longer one along any
 * axis on which the component clearly depends more simply. Lengths are powers of 2, times the domain's diameter.
 */
final class RadiusSearch {
    private static final int LONGEST = 6;
    private static final int SHORTEST = -6;

    /** The log likelihood that a longer radius must gain. It makes the fit more confident, so a tie goes against it. */
    private static final double LENGTHEN = 2;

    /** A fit shows more than its trend if it has this much more log likelihood: odds of 20 to 1. */
    private static final double CURVED = 3;

    /** An axis is stretched by this many powers of 2 at a time. */
    private static final int STRETCH = 2;

    private final LearningProblem problem;
    private final RadialProfile kernel;
    private final Solver solver;
    private final Work work;
    private final Observations data;
    private final OptionalDouble lambda;
    private final Map<List<Integer>, NewtonBasis> bases;
    private final Map<List<Integer>, NormalEquations> equations = new HashMap<>();
    private final Map<List<Integer>, Map<Integer, NormalEquations.Ridge>> fits = new HashMap<>();

    /**
     * @param lambda λ for weights of mean 1, if it is given
     * @param bases bases by their exponents, shared between searches
     */
    RadiusSearch(
            LearningProblem problem,
            Observations data,
            OptionalDouble lambda,
            Map<List<Integer>, NewtonBasis> bases,
            RadialProfile kernel,
            Solver solver,
            Work work) {
        this.problem = problem;
        this.data = data;
        this.lambda = lambda;
        this.bases = bases;
        this.kernel = kernel;
        this.solver = solver;
        this.work = work;
    }

    /** Returns the exponents at which a search starts. */
    static List<Integer> start(int dimension) {
        return Collections.nCopies(dimension, 0);
    }

    /** Returns the best exponents for one row of values. */
    List<Integer> search(int row) {
        int d = problem.domain().dimension();
        List<Integer> best = rescale(row, start(d));
        if (!problem.isotropic() && d > 1) {
            List<Integer> even = best;
            for (int axis = 0; axis < d; axis++) {
                best = walk(row, best, axis, STRETCH, LENGTHEN, 1);
            }
            best = best.equals(even) ? best : rescale(row, best);
        }
        return best;
    }

    /** Shortens every radius for as long as that gains this much evidence: more samples may show finer detail. */
    List<Integer> shorten(int row, List<Integer> from, double gain) {
        return walk(row, from, -1, -1, gain, 1);
    }

    /** Shortens every radius until a tuned λ is at least this large. */
    List<Integer> shortenUntil(int row, List<Integer> from, double leastLambda) {
        List<Integer> exponents = from;
        while (lambda.isEmpty()
                && fit(row, exponents).lambda() < leastLambda
                && Collections.min(exponents) > SHORTEST) {
            exponents = exponents.stream().map(exponent -> exponent - 1).toList();
        }
        return exponents;
    }

    private List<Integer> rescale(int row, List<Integer> from) {
        // Looking two steps down crosses the plateau on which a rough field still passes for noise.
        List<Integer> shorter = walk(row, from, -1, -1, 0, 2);
        return shorter.equals(from) ? walk(row, from, -1, 1, LENGTHEN, 1) : shorter;
    }

    /** Steps along one axis, or all if it is −1, until {@code patience} steps in a row fail to gain {@code gain}. */
    private List<Integer> walk(int row, List<Integer> from, int axis, int step, double gain, int patience) {
        List<Integer> best = from;
        List<Integer> trial = from;
        for (int failures = 0; failures < patience; ) {
            List<Integer> before = trial;
            trial = IntStream.range(0, from.size())
                    .mapToObj(k -> before.get(k) + (axis < 0 || axis == k ? step : 0))
                    .toList();
            if (Collections.max(trial) > LONGEST || Collections.min(trial) < SHORTEST) {
                break;
            }
            if (fit(row, trial).evidence() > fit(row, best).evidence() + gain) {
                best = trial;
                failures = 0;
            } else {
                failures++;
            }
        }
        return best.equals(from) || curved(row, best) ? best : from;
    }

    /** Says whether the fit with these radii shows more than the trend. If not, its evidence ranks radii by chance. */
    private boolean curved(int row, List<Integer> exponents) {
        return fit(row, exponents).evidence() > equations(exponents).trend(row).evidence() + CURVED;
    }

    NormalEquations.Ridge fit(int row, List<Integer> exponents) {
        NormalEquations sums = equations(exponents);
        return fits.computeIfAbsent(exponents, key -> new HashMap<>())
                .computeIfAbsent(
                        row,
                        key -> lambda.isPresent()
                                ? sums.at(row, lambda.getAsDouble())
                                : sums.search(row).best());
    }

    NormalEquations equations(List<Integer> exponents) {
        return equations.computeIfAbsent(
                exponents,
                key -> new NormalEquations(
                        bases.computeIfAbsent(key, this::basis), lambda.orElse(0), data, solver, work));
    }

    private NewtonBasis basis(List<Integer> exponents) {
        double diameter = Boxes.diameter(problem.domain());
        Vector radii = Vector.of(
                exponents.size(),
                k -> problem.radius().orElseGet(() -> Kernels.radius(kernel, Math.scalb(diameter, exponents.get(k)))));
        return new NewtonBasis(kernel, radii, problem.domain(), problem.trend(), work);
    }
}
