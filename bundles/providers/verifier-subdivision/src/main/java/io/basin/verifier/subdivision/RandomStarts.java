package io.basin.verifier.subdivision;

import io.basin.api.Box;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Tests fresh random points of a band, where no subdivision covers what lies between the probes. */
final class RandomStarts {
    private static final int POINTS_PER_STATE = 6144;

    /** Points are scattered by this share of their distance from rest, and one of Newton's steps moves no farther. */
    private static final double SCATTER = 0.2;

    private static final int NEWTON_STEPS = 3;

    /** The steps aim below the edge by this share of the rim's levels, so that most end inside. */
    private static final double INSIDE = 0.002;

    private RandomStarts() {}

    /** Returns up to this many points from all over the band: those that fail, or come nearest to it. */
    static List<double[]> within(LevelSetSearch search, LevelRange band, int count, SplittableRandom random) {
        int[] probes = search.ranks.probes(search.ranks.rank(band.core()), search.ranks.rank(band.level()));
        return worst(search, band, scattered(search, probes, random), count);
    }

    /**
     * As {@link #within}, from just inside the band's outer edge. The lowest failure found sets its level, so most of
     * those that were missed are slivers at that edge: they have area there, but too little volume to hold a probe.
     */
    static List<double[]> atEdge(LevelSetSearch search, LevelRange band, int count, SplittableRandom random) {
        RegionProblem problem = search.problem;
        int top = search.ranks.rank(band.level());
        int bottom = search.ranks.rim(band.level());
        double target = band.level() - INSIDE * (band.level() - search.ranks.level(bottom));
        Points points = scattered(search, search.ranks.probes(bottom, top), random);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Jets jets = search.function.jets(points, problem.work);
            IntStream.range(0, points.size()).forEach(i -> approach(problem, points, i, jets, target));
        }
        return worst(search, band, points, count);
    }

    private static List<double[]> worst(LevelSetSearch search, LevelRange band, Points points, int count) {
        Readings readings = search.problem.read(search.function, points);
        double[] ease = new double[readings.size()];
        Arrays.setAll(ease, i -> -readings.score(i, search.beta));
        return Arrays.stream(Indices.order(ease))
                .filter(i -> band.holds(search.level(readings, i)))
                .limit(count)
                .mapToObj(readings::point)
                .toList();
    }

    private static Points scattered(LevelSetSearch search, int[] probes, SplittableRandom random) {
        Box box = search.problem.box;
        int d = box.dimension();
        Points centres = search.problem.probes.points().select(probes);
        double[] sizes = new double[probes.length];
        Arrays.setAll(sizes, i -> stride(search.problem, centres.point(i)) / Math.sqrt(d));
        int count = POINTS_PER_STATE * d;
        return Points.of(count, d, (i, k) -> {
            int centre = (int) ((long) i * probes.length / count);
            return Boxes.clamp(box, k, centres.get(centre, k) + sizes[centre] * box.width(k) * random.nextGaussian());
        });
    }

    /** Moves one point along the gradient towards a level, with lengths in units of the box. */
    private static void approach(RegionProblem problem, Points points, int i, Jets jets, double level) {
        double[] gradient = jets.gradient(i);
        Box box = problem.box;
        int d = box.dimension();
        double slope = Math.sqrt(IntStream.range(0, d)
                .mapToDouble(k -> Math.pow(gradient[k] * box.width(k), 2))
                .sum());
        if (slope > 0) {
            double most = stride(problem, points.point(i));
            double length = Math.max(-most, Math.min(most, (level - jets.value(i)) / slope));
            for (int k = 0; k < d; k++) {
                points.axis(k)[i] = Boxes.clamp(
                        box, k, points.get(i, k) + length * gradient[k] * box.width(k) * box.width(k) / slope);
            }
        }
    }

    private static double stride(RegionProblem problem, double[] point) {
        return SCATTER * problem.distanceToRest(point);
    }
}
