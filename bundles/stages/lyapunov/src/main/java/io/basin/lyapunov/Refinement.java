package io.basin.lyapunov;

import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adaptive collocation of an equation: adds points where the check fails, while that pays and the budget lasts. */
final class Refinement {
    private static final int MOST_ROUNDS = 8;
    private static final int PATIENCE = 3;

    /** In spacings: how far a new point keeps from the old ones, which keeps the matrix regular, and from other new ones. */
    private static final double FROM_OLD = 0.3;

    private static final double FROM_NEW = 0.7;

    private Refinement() {}

    static Attempt improve(Attempt start, LearnedBasin basin, FunctionBuilder builder, double spacing, int budget) {
        Attempt best = start;
        Attempt last = start;
        int step = (budget - start.plan().sites().size()) / MOST_ROUNDS;
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < PATIENCE; round++) {
            Attempt.Plan old = last.plan();
            List<Site> added = basin.convergingSites(failing(last, spacing, step), best);
            Optional<Attempt> next = added.isEmpty()
                    ? Optional.empty()
                    : builder.attempt(new Attempt.Plan(
                            old.equation(),
                            Stream.concat(old.sites().stream(), added.stream()).toList(),
                            old.radius()));
            if (next.isEmpty()) {
                break;
            }
            last = next.get();
            idle = last.merit() > best.merit() ? 0 : idle + 1;
            best = idle == 0 ? last : best;
        }
        return best;
    }

    private static Points failing(Attempt attempt, double spacing, int most) {
        int d = attempt.function().data().dimension();
        KdTree taken = new KdTree(Site.points(attempt.plan().sites(), d));
        Points points = Points.of(
                d,
                attempt.assessment().violations().stream()
                        .filter(violation ->
                                violation.low() >= attempt.assessment().level())
                        .map(violation -> violation.state().toArray())
                        .filter(x -> taken.distance(x) > FROM_OLD * spacing)
                        .toList());
        int[] order = IntStream.range(0, points.size()).toArray();
        return points.select(Thinning.apart(points, order, i -> FROM_NEW * spacing, most));
    }
}
