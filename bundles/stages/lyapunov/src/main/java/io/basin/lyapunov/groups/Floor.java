package io.basin.lyapunov.groups;

import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Frame;
import io.basin.core.levels.Rays;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Points;
import java.util.Arrays;

/**
 * What V must fall by well inside, however small it is there, in units of the slowest rate. All else that is asked is
 * relative to V, and would let it go so flat that the least ripple fails, in a place too thin for an ascent to find.
 */
final class Floor {
    /** It is this share of the function that the growth began with, up to that function's level. */
    private static final double SHARE = 0.15;

    /** The coordinates in which that function is round. */
    final Frame frame;

    private final RegionProblem problem;
    private final Expansion first;
    private final double most;

    /** A quadratic function needs none: it is the same on the edge as at rest, and may end far below the first. */
    Floor(RegionProblem problem, GroupBasis basis) {
        this.problem = problem;
        this.first = basis.function(new double[basis.size()]);
        this.most = basis.isQuadratic() ? 0 : basis.firstLevel;
        this.frame = new Rays(problem, first, basis.firstLevel).frame;
    }

    double[] at(Points states) {
        if (most == 0) {
            return new double[states.size()];
        }
        return Arrays.stream(first.values(states, problem.work))
                .map(value -> SHARE * Math.min(value, most))
                .toArray();
    }
}
