package io.basin.region;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.claim.Region;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;

/** Measures a sublevel set: along rays from rest, and over the probes that it holds. */
final class RegionSize {
    private static final int RAYS_PER_STATE = 48;
    private static final int MARCHES = 24;
    private static final int BISECTIONS = 10;

    private RegionSize() {}

    static Region.Size of(LevelSetSearch search, double level) {
        RegionProblem problem = search.problem;
        int d = problem.dimension();
        Points axes = Points.of(2 * d, d, (ray, k) -> ray / 2 != k ? 0 : ray % 2 == 0 ? -1 : 1);
        Points rays = axes.concat(Sobol.directions(d, RAYS_PER_STATE * d));
        double[] lengths = lengths(search, rays, level);
        Points ends = along(problem, rays, lengths);
        Matrix held = ends.concat(
                        search.problem.probes.points().select(search.ranks.probes(0, search.ranks.rank(level))))
                .toMatrix();
        int shortest = Indices.order(lengths)[0];
        return new Region.Size(
                search.ranks.volume(level),
                Vector.of(d, k -> held.column(k).stream().min().orElseThrow()),
                Vector.of(d, k -> held.column(k).stream().max().orElseThrow()),
                Vector.of(d, k -> problem.rest[k] - ends.get(2 * k, k)),
                Vector.of(d, k -> ends.get(2 * k + 1, k) - problem.rest[k]),
                Vector.of(d, k -> ends.get(shortest, k) - problem.rest[k]));
    }

    /** Returns how far each ray runs before it first leaves the set, in units of the box. */
    private static double[] lengths(LevelSetSearch search, Points rays, double level) {
        RegionProblem problem = search.problem;
        int n = rays.size();
        double step = Math.sqrt(problem.dimension()) / MARCHES;
        double[] inside = new double[n];
        double[] outside = new double[n];
        Arrays.fill(outside, Double.NaN);
        for (int pass = 0; pass < MARCHES + BISECTIONS; pass++) {
            double[] tried = new double[n];
            Arrays.setAll(tried, i -> Double.isNaN(outside[i]) ? inside[i] + step : (inside[i] + outside[i]) / 2);
            Points points = along(problem, rays, tried);
            double[] values = search.function.values(points, problem.work);
            for (int i = 0; i < n; i++) {
                double[] point = points.point(i);
                boolean in = problem.box.contains(point) && search.sublevelSet.level(point, values[i]) <= level;
                (in ? inside : outside)[i] = tried[i];
            }
        }
        return inside;
    }

    private static Points along(RegionProblem problem, Points rays, double[] lengths) {
        return Points.of(
                lengths.length,
                rays.dimension(),
                (i, k) -> problem.rest[k] + lengths[i] * problem.box.width(k) * rays.get(i, k));
    }
}
