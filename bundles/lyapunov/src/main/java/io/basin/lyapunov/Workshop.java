package io.basin.lyapunov;

import io.basin.api.AnalysisRequest;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.math.Expansion;
import io.basin.internal.stage.LyapunovStage;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Solves plans and has them judged. */
final class Workshop {
    /** Slack is raised by this factor until the matrix can be factorised, from the least that shows on a diagonal of 1. */
    private static final double LOOSEN = 100;

    private static final double LEAST_SLACK = 1e-14;
    private static final double MOST_SLACK = 1e-6;

    /** Enough that rounding does not shape the function. The paper's method starts from none. */
    private static final double USUAL_SLACK = 1e-10;

    private final LyapunovStage.Task task;
    private final RadialProfile kernel;
    private final Interpolator interpolator;
    private final Solver solver;
    private final Work work;

    Workshop(LyapunovStage.Task task, Interpolator interpolator, Solver solver, Work work) {
        this.task = task;
        this.kernel = task.kernel().profile();
        this.interpolator = interpolator;
        this.solver = solver;
        this.work = work;
    }

    /** Solves a plan's equation along the learned field. */
    Optional<Attempt> attempt(Attempt.Plan plan) {
        double first = task.request().method() == AnalysisRequest.Method.PAPER ? 0 : USUAL_SLACK;
        return DoubleStream.iterate(first, slack -> slack <= MOST_SLACK, slack -> Math.max(LEAST_SLACK, LOOSEN * slack))
                .mapToObj(slack -> interpolator.interpolate(
                        plan.equation().conditions(plan.sites(), slack), plan.radius(), kernel, solver, work))
                .flatMap(Optional::stream)
                .findFirst()
                .map(interpolant -> judged(plan, plan.equation().complete(interpolant, kernel)));
    }

    /** Meets bounds on what is left of the function without its trend. */
    Optional<Attempt> attempt(Attempt.Plan plan, List<Condition> bounds, Polynomial trend) {
        return interpolator
                .bound(bounds, plan.radius(), kernel, solver, work)
                .map(u -> judged(plan, u.withTrend(trend)));
    }

    /** Returns an attempt as the full check sees it. */
    Attempt scrutinised(Attempt attempt) {
        return new Attempt(attempt.plan(), attempt.function(), task.judge().scrutinise(attempt.function()));
    }

    private Attempt judged(Attempt.Plan plan, KernelExpansion data) {
        Expansion function = new Expansion(data, kernel);
        return new Attempt(plan, function, task.judge().estimate(function));
    }
}
