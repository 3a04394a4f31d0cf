package io.basin.lyapunov.groups;

import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.PointValue;
import io.basin.core.levels.Rays;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Motion;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Where the trajectories that come to rest go, seen in some of the states. Centres belong there. */
final class Reach {
    private static final int STARTS_PER_STATE = 96;
    private static final int MOST_STEPS = 300;
    private static final double STRIDE = 0.1;
    private static final int MOST_POINTS = 3000;

    private Reach() {}

    /** Returns states on such trajectories from starts that differ from rest in these states alone. */
    static Points in(
            List<Integer> axes, RegionProblem problem, Expansion quadratic, double safe, SplittableRandom random) {
        Rays rays = new Rays(problem, quadratic, Double.MAX_VALUE);
        int count = STARTS_PER_STATE * axes.size();
        int d = problem.dimension();
        Points directions = rays.even(count, random).on(axes).within(axes, new double[d]);
        Points walls = rays.toEdge(directions);
        double[] shares = random.doubles(count).toArray();
        Points starts = problem.towards(walls, shares);
        Motion motion = problem.field.motion(problem.field.forSimulation(), problem.box, STRIDE);
        PointValue height = new PointValue(quadratic.data(), quadratic.kernel());
        List<Points> found = starts.inBlocks(Points.BLOCK / 2, problem.work, block -> {
            List<List<double[]>> paths = block.stream()
                    .<List<double[]>>map(start -> new ArrayList<>(List.of(start)))
                    .toList();
            List<double[]> arrived = new ArrayList<>();
            motion.follow(
                    block,
                    MOST_STEPS,
                    (i, from, to, duration) -> {
                        paths.get(i).add(to);
                        boolean home = height.at(to) <= safe;
                        if (home) {
                            arrived.addAll(paths.get(i));
                        }
                        return !home && problem.admits(to);
                    },
                    problem.work);
            return Points.of(d, arrived);
        });
        // The quadratic's own region is there even if no trajectory is seen to arrive.
        Points all = Points.join(d, found)
                .concat(new Rays(problem, quadratic, safe).toEdge(directions))
                .on(axes);
        return all.select(Indices.spread(all.size(), MOST_POINTS));
    }
}
