package io.basin.lyapunov;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.data.DataSupport;
import io.basin.core.dynamics.Convergence;
import io.basin.core.kernel.PointValue;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.FillDistance;
import io.basin.core.numerics.FocusedPoints;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import io.basin.core.stage.LyapunovProblem;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** A sample of the states from which the learned flow comes to rest without leaving the data, found by simulation. */
final class LearnedBasin {
    private static final int MOST_GROWTH_ROUNDS = 6;
    private static final int LEAST_STATES = 4;

    /** Other wells of a function seldom reach below this share of the way from rest to the region's level. */
    private static final double WELL_INSIDE = 0.8;

    private final LyapunovProblem problem;
    private final Convergence convergence;
    private final List<ToDoubleFunction<double[]>> rates;
    private final Work work;
    private Points points;
    private Points costs;

    /** Simulates from about twice as many states as are wanted, and then around the ones that converge. */
    LearnedBasin(LyapunovProblem problem, List<Rate> rates, int wanted, Work work) {
        this.problem = problem;
        this.rates = rates.stream().map(Rate::p).toList();
        this.work = work;
        Box box = problem.space().box();
        DataSupport support = problem.field().data().support();
        double[] rest = problem.rest().toArray();
        convergence = new Convergence(
                problem.field().dynamics(), problem.space(), problem.restPoint(), x -> support.allows(rest, x));
        int d = box.dimension();
        points = FocusedPoints.in(box, rest, 2 * wanted, Math.max(1.1, d / 3.0)).points();
        costs = convergence.costs(points, this.rates, work);
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0;
                round < MOST_GROWTH_ROUNDS && inside().length > 1 && inside().length < 1.2 * wanted;
                round++) {
            grow(wanted, random);
        }
    }

    private void grow(int count, SplittableRandom random) {
        Points inside = points.select(inside());
        Points seeds = inside.select(Thinning.farthestFirst(inside, count / 4));
        double step = Math.max(FillDistance.over(inside, seeds), spacing(seeds)) / Math.sqrt(inside.dimension());
        int n = seeds.size();
        Points fresh = Points.of(
                count,
                inside.dimension(),
                (i, k) -> Boxes.clamp(problem.space().box(), k, seeds.get(i % n, k) + step * random.nextGaussian()));
        points = points.concat(fresh);
        costs = costs.concat(convergence.costs(fresh, rates, work));
    }

    /** Returns the median distance from a point to its nearest neighbour, among at least two. */
    static double spacing(Points points) {
        KdTree tree = new KdTree(points);
        return Indices.quantile(
                Arrays.stream(Indices.spread(tree.size(), 500))
                        .mapToDouble(i -> tree.nearest(points.point(i), 2).distance(1))
                        .toArray(),
                0.5);
    }

    private int[] inside() {
        return Indices.where(
                points.size(),
                i -> Double.isFinite(costs.get(i, 0)) && !problem.restPoint().holds(points.point(i), problem.space()));
    }

    /** Returns the states that were found to converge. */
    Points states() {
        return points.select(inside());
    }

    /** Returns the value of V = ∫ p dt that this share of the basin stays below, for one of the rates. */
    double cost(int rate, double share) {
        Points inside = states();
        int[] even = Thinning.farthestFirst(inside, Math.min(300, (inside.size() + 1) / 2));
        return Indices.quantile(Indices.select(Indices.select(costs.axis(rate), inside()), even), share);
    }

    /** Returns up to this many evenly spread states that converge. */
    Points spread(int count) {
        Points states = states();
        return states.select(Thinning.farthestFirst(states, count));
    }

    /** Says of more states whether they converge. To save time, reaching the region of an attempt counts as that. */
    IntPredicate arrives(Points states, Attempt known) {
        PointValue function =
                new PointValue(known.function().data(), problem.kernel().profile());
        double atRest = function.at(problem.rest().toArray());
        double level = atRest + WELL_INSIDE * (known.assessment().level() - atRest);
        return convergence.arrives(states, x -> function.at(x) < level, work);
    }

    /** Returns sites at those of some states that converge. */
    List<Site> convergingSites(Points states, Attempt known) {
        return Site.at(
                states.select(Indices.where(states.size(), arrives(states, known))),
                problem.field().dynamics(),
                work);
    }

    /** Returns the largest distance from a state of the basin to the nearest of some points, if any state is known to converge. */
    OptionalDouble fillDistance(Points sites) {
        return isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(FillDistance.over(states(), sites));
    }

    /** Says whether too few states converge to collocate at. */
    boolean isEmpty() {
        return inside().length < LEAST_STATES;
    }

    /** Returns the share of the basin's states that are below the level of a function's region. */
    double shareIn(Attempt attempt) {
        return Arrays.stream(attempt.function().values(states(), work))
                .map(value -> value <= attempt.assessment().level() ? 1 : 0)
                .average()
                .orElse(0);
    }
}
