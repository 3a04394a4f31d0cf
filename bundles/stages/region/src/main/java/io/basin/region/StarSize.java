package io.basin.region;

import io.basin.api.Vector;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Rays;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchObjective;
import io.basin.core.levels.SearchPoint;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** Measures a star-shaped set: its volume along random rays, and its extremes by ascents on its edge. */
final class StarSize {
    private static final int RAYS = 4096;
    private static final int STARTS_PER_WALL = 6;
    private static final int NEAREST_STARTS = 384;
    private static final int MOVES = 40;

    private StarSize() {}

    static double share(LevelSets sets, double level) {
        RegionProblem problem = sets.problem;
        return share(problem, new Rays(problem, sets.function, level), new SplittableRandom(3));
    }

    private static double share(RegionProblem problem, Rays rays, SplittableRandom random) {
        return Math.min(1, volume(problem, rays, random) / problem.box.volume());
    }

    static RegionSize.Extent of(LevelSets sets, double level) {
        RegionProblem problem = sets.problem;
        int d = problem.dimension();
        Ascent ascent = new Ascent(problem, sets.function, 0, level, true);

        Rays rays = ascent.rays();
        SplittableRandom random = new SplittableRandom(3);
        Points edge = rays.toEdge(rays.varied(NEAREST_STARTS / 2, random).concat(rays.even(NEAREST_STARTS / 2, random)))
                .concat(rays.axisEnds());
        Points held = SearchPoint.states(
                        d,
                        ascent.climb(
                                IntStream.range(0, 2 * d * STARTS_PER_WALL)
                                        .mapToObj(i -> new SearchPoint(
                                                Vector.of(edge.point(i % edge.size())),
                                                0.5,
                                                1,
                                                new SearchObjective.Wall(),
                                                i % (2 * d),
                                                SearchPoint.USUAL_STEP))
                                        .toList(),
                                MOVES))
                .concat(edge);
        double[] nearest = ascent
                .climb(
                        edge.stream()
                                .map(state -> SearchPoint.on(1, state, new SearchObjective.Near()))
                                .toList(),
                        MOVES)
                .stream()
                .map(each -> each.state().toArray())
                .min(Comparator.comparingDouble(problem::distanceToRest))
                .orElseThrow();
        return new RegionSize.Extent(share(problem, rays, random), held, nearest);
    }

    /** A few long rays hold most of the volume, so they are drawn in coordinates that make the set about round. */
    private static double volume(RegionProblem problem, Rays rays, SplittableRandom random) {
        int d = problem.dimension();
        SmallMatrix frame = spread(rays.frame.directions(RAYS, random));
        double volume = 0;
        for (int pass = 0; pass < 2; pass++) {
            Points normals = Points.of(RAYS, d, (i, k) -> random.nextGaussian());
            Points directions = Points.byAxis(
                    frame.times(SmallMatrix.ofRows(normals.axes())).toRows());
            Points ends = problem.offsets(rays.toEdge(directions));
            double mean = IntStream.range(0, RAYS)
                    .mapToDouble(i -> Math.pow(
                            Loops.norm(ends.point(i)) / Loops.norm(directions.point(i)) * Loops.norm(normals.point(i)),
                            d))
                    .average()
                    .orElseThrow();
            SmallMatrix used = frame;
            volume = mean
                    * Math.exp(d / 2.0 * Math.log(Math.PI)
                            - Gamma.logGamma(d / 2.0 + 1)
                            + IntStream.range(0, d)
                                    .mapToDouble(k -> Math.log(used.get(k, k)))
                                    .sum());
            frame = spread(ends);
        }
        return volume;
    }

    /** Returns the triangle that gives Gaussian vectors the shape of some offsets. */
    private static SmallMatrix spread(Points offsets) {
        return SmallMatrix.ofRows(offsets.axes())
                .gram()
                .times(1.0 / offsets.size())
                .cholesky()
                .orElseThrow();
    }
}
