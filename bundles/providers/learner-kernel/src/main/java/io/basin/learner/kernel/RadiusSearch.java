package io.basin.learner.kernel;

import io.basin.api.Vector;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Kernels;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Boxes;
import io.basin.core.regression.RadiusWalk;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The fits to some samples at each set of radii that a {@link RadiusWalk} asks for. Lengths are powers of 2, times the
 * domain's diameter.
 */
final class RadiusSearch {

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
        return walk(row).search(start(problem.domain().dimension()), problem.isotropic());
    }

    /** Shortens every radius for as long as that gains this much evidence: more samples may show finer detail. */
    List<Integer> shorten(int row, List<Integer> from, double gain) {
        return walk(row).shorten(from, gain);
    }

    /** Shortens every radius until a tuned λ is at least this large. */
    List<Integer> shortenUntil(int row, List<Integer> from, double leastLambda) {
        List<Integer> exponents = from;
        while (lambda.isEmpty()
                && fit(row, exponents).lambda() < leastLambda
                && Collections.min(exponents) > RadiusWalk.SHORTEST) {
            exponents = exponents.stream().map(exponent -> exponent - 1).toList();
        }
        return exponents;
    }

    private RadiusWalk walk(int row) {
        return new RadiusWalk(
                exponents -> fit(row, exponents).evidence(),
                exponents -> equations(exponents).trend(row).evidence());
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
