package io.basin.lyapunov;

import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.internal.math.Expansion;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves plans and has them judged. */
final class Workshop {
    /** Slack is raised by this factor until the matrix can be factorised, from the least that shows on a diagonal of 1. */
    private static final double LOOSEN = 100;

    private static final double LEAST_SLACK = 1e-14;
    private static final double MOST_SLACK = 1e-6;

    private final LyapunovStage.Task task;
    private final Interpolator interpolator;
    private final Solver solver;
    private final Work work;
    private final double firstSlack;

    Workshop(LyapunovStage.Task task, Interpolator interpolator, Solver solver, double firstSlack, Work work) {
        this.task = task;
        this.interpolator = interpolator;
        this.solver = solver;
        this.firstSlack = firstSlack;
        this.work = work;
    }

    /** Solves along the learned field. */
    Optional<Attempt> attempt(Attempt.Plan plan) {
        return attempt(plan, plan.sites().stream().map(Site::flow).toList());
    }

    /** Solves along the field that is worst for an earlier function. */
    Optional<Attempt> attemptAgainst(Attempt.Plan plan, Attempt earlier) {
        int d = task.rest().size();
        double[][] jets = earlier.function().jets(Site.points(plan.sites(), d), work);
        double beta = earlier.assessment().beta();
        return attempt(
                plan,
                IntStream.range(0, plan.sites().size())
                        .mapToObj(i -> plan.sites()
                                .get(i)
                                .worstFlow(PointSets.point(jets, i), beta * Math.max(0, Math.min(1, jets[d][i] / 0.3))))
                        .toList());
    }

    private Optional<Attempt> attempt(Attempt.Plan plan, List<Vector> flows) {
        RadialProfile kernel = task.kernel().profile();
        for (double slack = firstSlack; slack <= MOST_SLACK; slack = Math.max(LEAST_SLACK, LOOSEN * slack)) {
            List<Condition> conditions = new ArrayList<>();
            for (int i = 0; i < flows.size(); i++) {
                conditions.add(plan.equation().condition(plan.sites().get(i), flows.get(i), slack));
            }
            conditions.addAll(plan.equation().anchors(slack));
            Optional<KernelExpansion> solved =
                    interpolator.interpolate(conditions, plan.radius(), kernel, solver, work);
            if (solved.isPresent()) {
                Expansion function = new Expansion(plan.equation().complete(solved.get(), kernel), kernel);
                Attempt a = new Attempt(plan, function, task.judge().estimate(function));
                return Optional.of(a);
            }
        }
        return Optional.empty();
    }
}
