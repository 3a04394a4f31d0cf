package io.basin.lyapunov;

import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.CounterexampleSearch;
import io.basin.core.levels.LevelSets;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.stage.LyapunovProblem;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Has the interpolator solve equations and inequalities, and estimates the region of each function. */
final class FunctionBuilder {
    /** Slack is raised by this factor until the matrix can be factorised, from the least that shows on a diagonal of 1. */
    private static final double LOOSEN = 100;

    private static final double LEAST_SLACK = 1e-14;
    private static final double MOST_SLACK = 1e-6;

    /** Enough that rounding does not shape the function. */
    private static final double USUAL_SLACK = 1e-10;

    private final LyapunovProblem problem;
    private final RadialProfile kernel;
    private final Interpolator interpolator;
    private final Solver solver;
    private final Work work;

    FunctionBuilder(LyapunovProblem problem, Interpolator interpolator, Solver solver, Work work) {
        this.problem = problem;
        this.kernel = problem.kernel().profile();
        this.interpolator = problem.restPoint().discrete()
                ? interpolator
                        .inSteps()
                        .orElseThrow(
                                () -> new InvalidInputException(
                                        "The interpolator takes no conditions on the steps of a map. Choose another, such as collocation."))
                : interpolator;
        this.solver = solver;
        this.work = work;
    }

    /** Solves an equation along the field. */
    Optional<Solution> solve(Equation equation, List<Site> sites, double radius) {
        double first = problem.settings().slack() ? USUAL_SLACK : 0;
        return DoubleStream.iterate(first, slack -> slack <= MOST_SLACK, slack -> Math.max(LEAST_SLACK, LOOSEN * slack))
                .mapToObj(slack ->
                        interpolator.interpolate(equation.conditions(sites, slack), radius, kernel, solver, work))
                .flatMap(Optional::stream)
                .findFirst()
                .map(interpolant ->
                        new Solution(equation, sites, radius, assessed(equation.complete(interpolant, kernel))));
    }

    /** Returns the function that meets some bounds, and differs from a constant as smoothly as it can. */
    Optional<Attempt> bounded(List<Condition> bounds, double radius, double constant) {
        List<Condition> remaining = bounds.stream()
                .map(whole -> new Condition(
                        whole.point(),
                        whole.direction(),
                        whole.gain(),
                        whole.value() - whole.gain() * constant,
                        whole.slack()))
                .toList();
        return interpolator
                .bound(remaining, radius, kernel, solver, work)
                .map(u -> assessed(u.withTrend(Polynomial.affine(constant, Vector.of(u.dimension(), k -> 0)))));
    }

    /** Returns the multiple of the linearisation's quadratic function that is below 1 at some states. */
    Attempt quadraticOver(Points states) {
        Polynomial form = Linearisation.quadratic(problem.restPoint());
        double top = 2 * Indices.quantile(new Expansion(KernelExpansion.of(form), kernel).values(states, work), 1);
        int d = states.dimension();
        return assessed(KernelExpansion.of(new Polynomial(
                form.constant() / top,
                Vector.of(d, k -> form.linear().get(k) / top),
                Matrix.of(d, d, (k, l) -> form.quadratic().get(k, l) / top))));
    }

    /** The estimate is quick and optimistic. It is good for comparing functions, and backs no claim. */
    private Attempt assessed(KernelExpansion data) {
        Expansion function = new Expansion(data, kernel);
        return new Attempt(
                function,
                problem.region()
                        .map(region -> {
                            LevelSets sets = LevelSets.estimate(region, function);
                            return new CounterexampleSearch(sets)
                                    .quickRound(sets.propose(List.of()))
                                    .assessment();
                        })
                        .orElse(Assessment.NONE));
    }
}
