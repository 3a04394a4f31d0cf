package io.basin.lyapunov;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Assessment;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.stage.LyapunovProblem;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Solves plans, and estimates the region of each function. */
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

    /** Solves a plan's equation along the learned field. */
    Optional<Attempt> attempt(Attempt.Plan plan) {
        double first = problem.settings().slack() ? USUAL_SLACK : 0;
        return DoubleStream.iterate(first, slack -> slack <= MOST_SLACK, slack -> Math.max(LEAST_SLACK, LOOSEN * slack))
                .mapToObj(slack -> interpolator.interpolate(
                        plan.equation().conditions(plan.sites(), slack), plan.radius(), kernel, solver, work))
                .flatMap(Optional::stream)
                .findFirst()
                .map(interpolant -> assessed(plan, plan.equation().complete(interpolant, kernel)));
    }

    /** Meets bounds with the least change of a function. */
    Optional<Attempt> attempt(Attempt.Plan plan, List<Condition> bounds, KernelExpansion from) {
        Prior prior = new Prior(new Expansion(from, kernel), problem.restPoint().discrete());
        return interpolator
                .bound(prior.remaining(bounds, work), plan.radius(), kernel, solver, work)
                .map(u -> assessed(plan, prior.plus(u)));
    }

    private Attempt assessed(Attempt.Plan plan, KernelExpansion data) {
        Expansion function = new Expansion(data, kernel);
        return new Attempt(
                plan,
                function,
                problem.region()
                        .map(region -> LevelSetSearch.estimate(region, function))
                        .orElse(Assessment.NONE));
    }
}
