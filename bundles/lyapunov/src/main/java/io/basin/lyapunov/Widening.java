package io.basin.lyapunov;

import io.basin.api.spi.Work;
import io.basin.internal.math.Kernels;
import io.basin.internal.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Adaptive collocation of an {@link Inequality}. Each round finds the smoothest function that meets its conditions, has
 * it judged, and lets an {@link Exchange} move the conditions to where it fails.
 */
final class Widening {
    private static final int MOST_ROUNDS = 16;

    /** Rounds that have to drop conditions for the budget's sake cost most and gain least. */
    private static final int MOST_CROWDED_ROUNDS = 8;

    /** A round is idle unless it raises the merit by this factor, and the search ends after so many in a row. */
    private static final double GAIN = 1.0025;

    private static final int PATIENCE = 6;

    /** One idle round is enough once the region's level is within this share of the depth of W = 1. */
    private static final double SHORTFALL = 0.005;

    /** But not if that round's merit is below this share of the best: the edge is then still on the move. */
    private static final double SETTLED = 0.98;

    /** The search goes on if the full check takes more than this share of the best region. */
    private static final double TOLERATED_LOSS = 0.008;

    /** The kernel's length, relative to the basin's root mean square radius. */
    private static final double LENGTH = 0.7;

    /** The shares of the budget that stay at evenly spread points of the basin, and of its surroundings. */
    private static final double BASIN_SHARE = 0.25;

    private static final double SURROUNDINGS_SHARE = 1.0 / 12;

    private final LyapunovStage.Task task;
    private final Workshop workshop;
    private final Attempt start;
    private final Pool pool;
    private final Inequality inequality;
    private final Exchange exchange;

    /**
     * @param start a solution of the equation itself
     * @param spacing that of its collocation points
     * @param budget the most conditions in a round
     */
    Widening(
            LyapunovStage.Task task,
            LearnedBasin basin,
            Workshop workshop,
            Attempt start,
            double spacing,
            int budget,
            Work work) {
        this.task = task;
        this.workshop = workshop;
        this.start = start;
        this.pool = new Pool(task, start.assessment().beta(), work);
        this.inequality = new Inequality(task, start, pool);
        this.exchange = new Exchange(pool, inequality, basin, task.judge().box(), spacing, budget);
        enlist(basin.spread((int) (BASIN_SHARE * budget)), Pool.Fate.REST).forEach(member -> member.wanted = true);
        enlist(basin.surroundings((int) (SURROUNDINGS_SHARE * budget)), Pool.Fate.ELSEWHERE);
        pool.read(start.function());
    }

    private List<Pool.Member> enlist(double[][] points, Pool.Fate fate) {
        List<Pool.Member> members = pool.add(points);
        for (Pool.Member member : members) {
            member.fate = fate;
            member.active = true;
            member.fixed = true;
        }
        return members;
    }

    /** Returns the best function, or nothing if the interpolator takes no bounds. */
    Optional<Attempt> run(DoubleConsumer progress) {
        double size = Math.sqrt(pool.where(member -> member.wanted).stream()
                .mapToDouble(member -> Math.pow(pool.distanceToRest(member), 2))
                .average()
                .orElseThrow());
        double radius =
                task.kernel().radius().orElse(Kernels.radius(task.kernel().profile(), LENGTH * size));
        Attempt best = start;
        List<Attempt> scrutinised = new ArrayList<>();
        for (int round = 1, idle = 0; ; round++) {
            List<Site> sites = pool.where(member -> member.active).stream()
                    .flatMap(member -> member.site.stream())
                    .toList();
            Optional<Attempt> next = workshop.attempt(
                    new Attempt.Plan(start.plan().equation(), sites, radius),
                    inequality.conditions(round == 1, exchange.crowdedRounds()),
                    inequality.trend());
            if (next.isEmpty() && round == 1) {
                return Optional.empty();
            }
            Attempt last = next.orElse(best);
            idle = last.merit() > GAIN * best.merit() ? 0 : idle + 1;
            best = last.merit() > best.merit() ? last : best;
            progress.accept(round / (double) MOST_ROUNDS);
            boolean over = round == MOST_ROUNDS
                    || exchange.crowdedRounds() == MOST_CROWDED_ROUNDS
                    || next.isEmpty()
                    || idle >= PATIENCE;
            if (over || (idle > 0 && settled(last, best))) {
                // The quick check misses small failing spots. If the full one finds any, they get conditions too.
                last = workshop.scrutinised(best);
                scrutinised.add(last);
                if (over || last.merit() >= (1 - TOLERATED_LOSS) * best.merit()) {
                    return Attempt.best(scrutinised.stream());
                }
                best = Attempt.best(scrutinised.stream()).orElseThrow();
                idle = 0;
            }
            inequality.narrow();
            exchange.run(last, best);
        }
    }

    private boolean settled(Attempt last, Attempt best) {
        return last.merit() > SETTLED * best.merit() && last.assessment().level() > 1 - SHORTFALL * pool.depth();
    }
}
