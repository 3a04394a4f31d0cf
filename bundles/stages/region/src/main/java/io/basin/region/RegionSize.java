package io.basin.region;

import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Vector;
import io.basin.core.claim.QuotedMargin;
import io.basin.core.claim.Region;
import io.basin.core.claim.SublevelSet;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Measures a region, from inside, and its core, from outside. */
final class RegionSize {
    /** The steps in which each state alone is moved to the region's edge. An obstacle may dent that edge across an axis. */
    private static final int AXIS_STEPS = 512;

    private final LevelSets sets;
    private final RegionProblem problem;
    private final SublevelSet set;

    RegionSize(LevelSets sets, SublevelSet set) {
        this.sets = sets;
        this.problem = sets.problem;
        this.set = set;
    }

    Region.Size region() {
        int d = problem.dimension();
        Extent extent = problem.plan.isStar() ? StarSize.of(sets, set.level()) : onAGrid();

        RayExits exits = new RayExits(problem.box, states -> {
            List<Membership> found =
                    set.locate(states, sets.function.values(states, problem.work), sets.function, problem.work);
            return i -> found.get(i) != Membership.OUTSIDE;
        });
        Points exact = exits.from(problem.rest, RayExits.axes(d), AXIS_STEPS);
        double[] shortest = Stream.concat(Stream.of(extent.nearest()), exact.stream())
                .min(Comparator.comparingDouble(problem::distanceToRest))
                .orElseThrow();
        Vector nearest = Vector.of(d, k -> shortest[k] - problem.rest[k]);
        // A reader leaves the other states at rest as it is printed, which moves the edge.
        double[] printed = Boxes.clamp(
                        problem.box,
                        Points.single(QuotedMargin.printedRest(problem.data.space(), Vector.of(problem.rest), nearest)
                                .toArray()))
                .point(0);

        Points rounded = exits.from(printed, RayExits.axes(d), AXIS_STEPS);
        Matrix held = extent.held().concat(exact).toMatrix();
        Vector down =
                Vector.of(d, k -> Math.max(0, problem.rest[k] - Math.max(exact.get(2 * k, k), rounded.get(2 * k, k))));
        Vector up = Vector.of(
                d, k -> Math.max(0, Math.min(exact.get(2 * k + 1, k), rounded.get(2 * k + 1, k)) - problem.rest[k]));

        return new Region.Size(
                extent.share(),
                Vector.of(d, k -> held.column(k).stream().min().orElseThrow()),
                Vector.of(d, k -> held.column(k).stream().max().orElseThrow()),
                down,
                up,
                nearest);
    }

    /** A set's share of the box, some states of it that come near its extremes, and its edge's nearest state to rest. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Extent(double share, Points held, double[] nearest) {}

    private Extent onAGrid() {
        LevelSurface edge = new LevelSurface(problem, sets.function, set.shape(), set.level());
        return new Extent(sets.ranks.volume(set.level()), edge.ends().concat(probesBelow(set.level())), edge.nearest());
    }

    Region.Core core() {
        double level = set.coreLevel();
        return new Region.Core(
                problem.plan.isStar() ? StarSize.share(sets, level) : sets.ranks.volume(level),
                new LevelSurface(problem, sets.function, set.shape(), level).bounds(probesBelow(level)));
    }

    private Points probesBelow(double level) {
        return problem.probes.points().select(sets.ranks.probes(0, sets.ranks.rank(level)));
    }
}
