package io.basin.lyapunov;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Thinning;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Moves the conditions of an {@link Inequality} to the points where the last function fails it, within a budget. */
final class Exchange {
    /** A point fails once it has used up this share of its condition's margin. */
    private static final double FAILING = 0.2;

    /** The points that get conditions in one round are this many spacings apart, and at most this share of the budget. */
    private static final double APART = 0.5;

    private static final double NEW_SHARE = 0.2;

    /** The judge's failures that join the pool in one round, as a share of the budget. */
    private static final double FOUND_SHARE = 0.125;

    private final Pool pool;
    private final Inequality inequality;
    private final LearnedBasin basin;
    private final Box box;
    private final double spacing;
    private final int budget;
    private final SplittableRandom random = new SplittableRandom(1);
    private int crowdedRounds;

    /**
     * @param spacing that of the equation's collocation points
     * @param budget the most conditions in a round
     */
    Exchange(Pool pool, Inequality inequality, LearnedBasin basin, Box box, double spacing, int budget) {
        this.pool = pool;
        this.inequality = inequality;
        this.basin = basin;
        this.box = box;
        this.spacing = spacing;
        this.budget = budget;
    }

    /** Returns in how many rounds conditions had to go for the budget's sake. */
    int crowdedRounds() {
        return crowdedRounds;
    }

    /**
     * Gives conditions to the worst of the failing points. Those with most room lose theirs only to keep the budget:
     * where one is dropped, the next function tends to fail again.
     */
    void run(Attempt last, Attempt best) {
        explore(last);
        pool.read(last.function());
        List<Pool.Member> failing =
                pool.where(m -> !m.active && m.height < 0 && !pool.atRest(m) && inequality.excess(m) > FAILING);
        List<Pool.Member> chosen = Arrays.stream(Thinning.apart(
                        pool.points(failing),
                        PointSets.order(failing.stream()
                                .mapToDouble(m -> -inequality.excess(m))
                                .toArray()),
                        i -> Math.min(APART * spacing, pool.distanceToRest(failing.get(i)) / 2),
                        (int) (NEW_SHARE * budget)))
                .mapToObj(failing::get)
                .toList();
        List<Pool.Member> unknown =
                chosen.stream().filter(m -> m.fate == Pool.Fate.UNKNOWN).toList();
        IntPredicate arrives = basin.arrives(pool.points(unknown), best);
        IntStream.range(0, unknown.size())
                .forEach(i -> unknown.get(i).fate = arrives.test(i) ? Pool.Fate.REST : Pool.Fate.ELSEWHERE);

        int over = inequality.size() + chosen.size() - budget;
        if (over > 0) {
            crowdedRounds++;
            List<Pool.Member> movable = pool.where(m -> m.active && !m.fixed);
            int[] order = PointSets.order(
                    movable.stream().mapToDouble(inequality::excess).toArray());
            Arrays.stream(order).limit(over).forEach(i -> movable.get(i).active = false);
        }
        chosen.forEach(member -> member.active = true);
    }

    /** Adds the failures that the judge found, and a point near each condition, since that is where others hide. */
    private void explore(Attempt last) {
        int d = box.dimension();
        double[][] found = PointSets.of(
                d,
                last.assessment().violations().stream()
                        .filter(violation -> violation.level() < 1)
                        .map(violation -> violation.state().toArray())
                        .toList());
        pool.add(PointSets.select(
                found,
                Thinning.apart(
                        found, IntStream.range(0, PointSets.size(found)).toArray(), i -> APART / 2 * spacing, (int)
                                (FOUND_SHARE * budget))));
        List<Pool.Member> active = pool.where(member -> member.active);
        double step = APART * spacing / Math.sqrt(d);
        pool.add(Matrix.of(
                        active.size(),
                        d,
                        (i, k) -> Boxes.clamp(box, k, active.get(i).point[k] + step * random.nextGaussian()))
                .toColumnArrays());
    }
}
