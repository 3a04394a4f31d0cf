package io.basin.lyapunov.groups;

import io.basin.api.Vector;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.Rays;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchObjective;
import io.basin.core.levels.SearchPoint;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a region's edge is moved outwards, and how its size is told: all over for the volume, and at its nearest states for the margin. */
final class Edge {
    /** The nearest state may lie in a narrow dent of the edge, which short ascents miss. */
    private static final int NEAREST_MOVES = 30;

    private static final int MEASURED_RAYS = 128;

    private static final int STEPPED_RAYS = 768;

    /** For the margin: the weight of a ray falls like this power of its length. */
    private static final double SHARPNESS = 60;

    /** For the volume it rises like this power. The true one, the number of states, would leave only a few rays any weight. */
    private static final double LONG_RAYS = 2;

    /** Two nearest states count as one within this share of their distance from rest. */
    private static final double APART = 0.12;

    private final RegionProblem problem;
    private final boolean margin;
    private final SplittableRandom random;
    private List<SearchPoint> nearest = List.of();

    Edge(RegionProblem problem, boolean margin, SplittableRandom random) {
        this.problem = problem;
        this.margin = margin;
        this.random = random;
    }

    /** Returns the states to move outwards. */
    Points find(Ascent ascent) {
        return margin
                ? nearestStates(ascent)
                : ascent.rays().toEdge(ascent.rays().even(STEPPED_RAYS, random));
    }

    /** Returns the least length of a ray, or the mean over rays that are the same in every round, so that a small gain shows. */
    double size(Points found, Rays rays, Expansion function, double level) {
        double held = problem.faultPaths.stream()
                .mapToDouble(path -> (1.0 + exit(path, function, level)) / (1 + path.size()))
                .average()
                .orElse(1);
        return held * size(found, rays);
    }

    /** Returns the first state of a path that is above a level, or the path's size if none is. */
    private int exit(Points path, Expansion function, double level) {
        double[] values = function.values(path, problem.work);
        return IntStream.range(0, values.length)
                .filter(i -> values[i] > level)
                .findFirst()
                .orElse(values.length);
    }

    /** Returns the states at which the paths of faults leave the region. */
    Points exits(Expansion function, double level) {
        return Points.of(
                problem.dimension(),
                problem.faultPaths.stream()
                        .flatMap(path -> IntStream.of(exit(path, function, level))
                                .filter(i -> i < path.size())
                                .mapToObj(path::point))
                        .toList());
    }

    private double size(Points found, Rays rays) {
        return margin
                ? Indices.quantile(lengths(found), 0)
                : Arrays.stream(lengths(rays.toEdge(rays.even(MEASURED_RAYS, new SplittableRandom(0)))))
                        .average()
                        .orElseThrow();
    }

    private double[] lengths(Points states) {
        return states.stream().mapToDouble(problem::distanceToRest).toArray();
    }

    private Points nearestStates(Ascent ascent) {
        List<SearchPoint> starts = Stream.concat(
                        nearest.stream(),
                        ascent
                                .rays()
                                .toEdge(ascent.rays()
                                        .varied(STEPPED_RAYS / 4, random)
                                        .concat(ascent.rays().even(STEPPED_RAYS / 4, random)))
                                .stream()
                                .map(state -> SearchPoint.on(1, state, new SearchObjective.Near())))
                .toList();
        List<SearchPoint> ends = ascent.climb(starts, NEAREST_MOVES);
        Points states = SearchPoint.states(problem.dimension(), ends);
        double[] lengths = lengths(states);
        int[] distinct = Thinning.apart(
                Scaling.of(problem.box).toScaled(states),
                Indices.order(lengths),
                i -> APART * lengths[i],
                STEPPED_RAYS);
        nearest = Arrays.stream(distinct)
                .limit(STEPPED_RAYS / 4)
                .mapToObj(ends::get)
                .toList();
        return states.select(distinct);
    }

    /** Returns the slope, in the coefficients and then the level, of the mean logarithm of the rays to some states of the edge. The exits of faults count as much as those. */
    double[] outwards(Points edge, Points exits, GroupBasis basis, Expansion function, double level) {
        double[] slope = outwards(edge, basis, function, level);
        if (exits.size() > 0) {
            Loops.addScaled(1, outwards(exits, basis, function, level), slope);
        }
        return slope;
    }

    private double[] outwards(Points edge, GroupBasis basis, Expansion function, double level) {
        int d = problem.dimension();
        double[] lengths = lengths(edge);
        Jets jets = function.jets(edge, problem.work);
        Points offsets = problem.offsets(edge);
        double shortest = Indices.quantile(lengths, 0);
        double[] weights = Vector.of(
                        lengths.length,
                        i -> jets.value(i) < 0.98 * level
                                ? 0
                                : margin
                                        ? Math.pow(shortest / lengths[i], SHARPNESS)
                                        : Math.pow(lengths[i] / shortest, LONG_RAYS))
                .toArray();
        double total = Arrays.stream(weights).sum() + Double.MIN_NORMAL;
        double[] factors = Vector.of(
                        lengths.length,
                        i -> -weights[i] / total / Math.max(level / 4, Loops.dot(jets.gradient(i), offsets.point(i))))
                .toArray();
        double[] slope = new double[basis.size() + 1];
        edge.withAxes(Points.byAxis(factors))
                .inBlocks(Points.BLOCK, problem.work, block -> {
                    double[] sum = new double[slope.length];
                    basis.addSlopes(
                            function, block.firstAxes(d), block.axis(d), Collections.nCopies(block.size(), sum));
                    return sum;
                })
                .forEach(sum -> Loops.addScaled(1, sum, slope));
        slope[basis.size()] = -Arrays.stream(factors).sum();

        return slope;
    }
}
