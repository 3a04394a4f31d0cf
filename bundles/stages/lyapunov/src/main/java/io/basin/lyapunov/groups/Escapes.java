package io.basin.lyapunov.groups;

import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchObjective;
import io.basin.core.levels.SearchPoint;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** States that no region can hold. To ask that V fall at one would only distort V: it must be raised there instead. */
final class Escapes {
    private static final int FOLLOWED = 96;
    private static final int MOST_STEPS = 150;
    private static final double STRIDE = 0.1;

    /** A trajectory that has come this much nearer to rest is let go. */
    private static final double NEARER = 0.4;

    private Escapes() {}

    /** Returns the other equilibria, and some of the failing states whose trajectories leave the box or the limits. */
    static List<SearchPoint> among(List<LinearConstraint> constraints, RegionProblem problem) {
        List<SearchPoint> failing = constraints.stream()
                .filter(constraint -> constraint.fails() && !constraint.barred())
                .map(LinearConstraint::searchPoint)
                .toList();
        List<SearchPoint> some = Arrays.stream(Indices.spread(failing.size(), FOLLOWED))
                .mapToObj(failing::get)
                .toList();
        Points starts = SearchPoint.states(problem.dimension(), some);
        double[] distances =
                starts.stream().mapToDouble(problem::distanceToRest).toArray();
        boolean[] left = new boolean[some.size()];
        if (!some.isEmpty()) {
            problem.field
                    .motion(problem.field.forSimulation(), problem.box, STRIDE)
                    .follow(
                            starts,
                            MOST_STEPS,
                            (i, from, to, duration) -> {
                                left[i] = !problem.admits(to);
                                return !left[i] && problem.distanceToRest(to) > NEARER * distances[i];
                            },
                            problem.work);
        }
        return Stream.concat(
                        problem.others.stream()
                                .map(other -> other.state().toArray())
                                .filter(problem.box::contains)
                                .map(state -> SearchPoint.on(1, state, new SearchObjective.Rise(0))),
                        Arrays.stream(Indices.where(left.length, i -> left[i])).mapToObj(some::get))
                .toList();
    }
}
