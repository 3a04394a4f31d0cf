package io.basin.region;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Sobol;
import io.basin.internal.stage.Region;
import java.util.Arrays;

/** Measures a sublevel set: along rays from rest, and over the probes that it holds. */
final class Outline {
    private static final int RAYS_PER_STATE = 48;
    private static final int MARCHES = 24;
    private static final int BISECTIONS = 10;

    private Outline() {}

    static Region.Size of(Trial trial, double level) {
        Setting setting = trial.setting;
        int d = setting.dimension();
        double[][] axes = Matrix.of(2 * d, d, (ray, k) -> ray / 2 != k ? 0 : ray % 2 == 0 ? -1 : 1)
                .toColumnArrays();
        double[][] rays = PointSets.concat(axes, Sobol.directions(d, RAYS_PER_STATE * d));
        double[] lengths = lengths(trial, rays, level);
        double[][] ends = along(setting, rays, lengths);
        Matrix held = PointSets.toMatrix(PointSets.concat(
                ends, PointSets.select(trial.probes.points(), trial.ladder.probes(0, trial.ladder.rung(level)))));
        int shortest = PointSets.order(lengths)[0];
        return new Region.Size(
                trial.ladder.volume(level),
                Vector.of(d, k -> held.column(k).stream().min().orElseThrow()),
                Vector.of(d, k -> held.column(k).stream().max().orElseThrow()),
                Vector.of(d, k -> setting.rest[k] - ends[k][2 * k]),
                Vector.of(d, k -> ends[k][2 * k + 1] - setting.rest[k]),
                Vector.of(d, k -> ends[k][shortest] - setting.rest[k]));
    }

    /** Returns how far each ray runs before it first leaves the set, in units of the box. */
    private static double[] lengths(Trial trial, double[][] rays, double level) {
        Setting setting = trial.setting;
        int n = PointSets.size(rays);
        double step = Math.sqrt(setting.dimension()) / MARCHES;
        double[] inside = new double[n];
        double[] outside = new double[n];
        Arrays.fill(outside, Double.NaN);
        for (int pass = 0; pass < MARCHES + BISECTIONS; pass++) {
            double[] tried = new double[n];
            Arrays.setAll(tried, i -> Double.isNaN(outside[i]) ? inside[i] + step : (inside[i] + outside[i]) / 2);
            double[][] points = along(setting, rays, tried);
            double[] values = trial.function.values(points, setting.work);
            for (int i = 0; i < n; i++) {
                double[] point = PointSets.point(points, i);
                boolean in = setting.box.contains(point) && trial.flood.level(point, values[i]) <= level;
                (in ? inside : outside)[i] = tried[i];
            }
        }
        return inside;
    }

    private static double[][] along(Setting setting, double[][] rays, double[] lengths) {
        return Matrix.of(
                        lengths.length,
                        rays.length,
                        (i, k) -> setting.rest[k] + lengths[i] * setting.box.width(k) * rays[k][i])
                .toColumnArrays();
    }
}
