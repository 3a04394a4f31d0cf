package io.basin.lyapunov;

import io.basin.api.spi.Work;
import io.basin.core.kernel.Kernels;
import io.basin.core.levels.Assessment;
import io.basin.core.stage.LyapunovProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Adaptive collocation of a {@link ZubovInequality}. Each round finds the smoothest function that meets its conditions,
 * estimates its region, and lets a {@link ConstraintExchange} move the conditions to where it fails.
 */
final class InequalitySearch {
    private static final int MOST_ROUNDS = 24;

    /** Rounds that have to drop conditions for the budget's sake cost most and gain least. */
    private static final int MOST_CROWDED_ROUNDS = 8;

    /** The first rounds may lose much before they gain, but not so many in a row. */
    private static final int MOST_IDLE_ROUNDS = 10;

    /** A round is idle unless it raises the merit by this factor. */
    private static final double GAIN = 1.0025;

    /** An idle round ends the search once the region's level is within this share of the depth of W = 1. */
    private static final double SHORTFALL = 0.005;

    /** The search goes on if a verifier takes more than this share of the best region. */
    private static final double TOLERATED_LOSS = 0.008;

    /** It ends once so many verified functions in a row have gained nothing. */
    private static final int PATIENCE = 2;

    /** The kernel's length, relative to the basin's root mean square radius. */
    private static final double LENGTH = 0.7;

    private final FunctionBuilder builder;
    private final ConstraintExchange exchange;
    private final double radius;
    private final Work work;

    /** The functions that were offered, each with what a verifier made of it. */
    private final List<Attempt> verified = new ArrayList<>();

    private Attempt best;
    private boolean over;

    /**
     * @param start a solution of the equation itself
     * @param corrects whether to correct that solution, with its own radius, rather than to begin anew
     * @param spacing that of its collocation points
     * @param budget the most conditions in a round
     */
    InequalitySearch(
            LyapunovProblem problem,
            LearnedBasin basin,
            FunctionBuilder builder,
            Attempt start,
            boolean corrects,
            double spacing,
            int budget,
            Work work) {
        this.builder = builder;
        this.exchange = new ConstraintExchange(problem, basin, start, corrects, spacing, budget, work);
        this.radius = corrects
                ? start.plan().radius()
                : problem.kernel()
                        .radius()
                        .orElse(Kernels.radius(problem.kernel().profile(), LENGTH * exchange.basinSize()));
        this.work = work;
        this.best = start;
    }

    /** Returns the best function by the estimate, or nothing if the interpolator takes no bounds. */
    Optional<Attempt> first() {
        return solve().map(this::settle);
    }

    /** The estimate misses small failing spots. If a verifier found any that cost much, they get conditions too. */
    Optional<Attempt> next(Assessment assessment) {
        Attempt last = new Attempt(best.plan(), best.function(), assessment);
        verified.add(last);

        if (over || last.merit() >= (1 - TOLERATED_LOSS) * best.merit() || hasStalled()) {
            return Optional.empty();
        }
        best = Attempt.best(verified.stream()).orElseThrow();
        exchange.exchange(last, best);
        return solve().map(this::settle).filter(attempt -> !verified.contains(attempt));
    }

    /** Says whether the last functions that were verified gained nothing on those before. */
    private boolean hasStalled() {
        double before = verified.stream()
                .limit(Math.max(0, verified.size() - PATIENCE))
                .mapToDouble(Attempt::merit)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        return verified.stream().allMatch(attempt -> attempt.merit() < GAIN * before);
    }

    private Optional<Attempt> solve() {
        return exchange.solve(builder, best.plan().equation(), radius);
    }

    /** Goes on from a round's function until the rounds gain no more, and returns the best of all. */
    private Attempt settle(Attempt first) {
        int idleRounds = 0;

        for (Optional<Attempt> next = Optional.of(first); next.isPresent(); next = solve()) {
            Attempt last = next.get();

            boolean idle = !(last.merit() > GAIN * best.merit());
            best = last.merit() > best.merit() ? last : best;
            ZubovInequality.Round round = exchange.round();
            double done = (round.number() + 1.0) / MOST_ROUNDS;
            work.progress(LyapunovSearch.FIRST_SHARE + (1 - LyapunovSearch.FIRST_SHARE) * done);
            over = done >= 1 || round.crowded() == MOST_CROWDED_ROUNDS;
            idleRounds = idle ? idleRounds + 1 : 0;
            over |= idleRounds == MOST_IDLE_ROUNDS;
            if (over || (idle && last.assessment().level() > 1 - SHORTFALL * round.depth())) {
                return best;
            }
            exchange.exchange(last, best);
        }
        over = true;
        return best;
    }
}
