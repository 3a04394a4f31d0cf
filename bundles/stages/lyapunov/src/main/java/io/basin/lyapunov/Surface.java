package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.FillDistance;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.numerics.Thinning;
import io.basin.core.stage.LyapunovProblem;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An automatic Γ for T: a level set of the local quadratic Lyapunov function that the flow crosses inward.
 *
 * @param points its points, with T = 0 as a last column
 * @param quadratic the quadratic function
 * @param level its level on Γ
 * @param fillDistance that of the points in Γ
 */
record Surface(Matrix points, Expansion quadratic, double level, double fillDistance) {
    /** Γ starts around this share of the basin, and is halved until the flow crosses it inward. */
    private static final double FIRST_SHARE = 0.04;

    private static final int MOST_HALVINGS = 8;

    static Optional<Surface> find(LyapunovProblem problem, Points basin, Work work) {
        int d = basin.dimension();
        Expansion quadratic = new Expansion(
                KernelExpansion.of(Linearisation.quadratic(problem.restPoint())),
                problem.kernel().profile());
        int count = 6 * d * d;
        double level = Indices.quantile(quadratic.values(basin, work), FIRST_SHARE);
        for (int halving = 0; halving < MOST_HALVINGS && level > 0; halving++, level /= 4) {
            Points dense = onLevel(quadratic, problem.rest(), Sobol.directions(d, 32 * count), level);
            Points flow = problem.field().dynamics().values(dense, work);
            Jets jets = quadratic.jets(dense, work);
            if (IntStream.range(0, dense.size()).allMatch(i -> Loops.dot(flow.point(i), jets.gradient(i)) < 0)) {
                Points some = dense.select(Thinning.farthestFirst(dense, count));
                Matrix points = Matrix.of(some.size(), d + 1, (i, k) -> k < d ? some.get(i, k) : 0);
                return Optional.of(new Surface(points, quadratic, level, FillDistance.over(dense, some)));
            }
        }
        return Optional.empty();
    }

    private static Points onLevel(Expansion quadratic, Vector rest, Points directions, double level) {
        int n = directions.size();
        double[] atUnit = quadratic.values(Points.of(n, rest.size(), (i, k) -> rest.get(k) + directions.get(i, k)));
        return Points.of(n, rest.size(), (i, k) -> rest.get(k) + directions.get(i, k) * Math.sqrt(level / atUnit[i]));
    }

    /** Says whether T may be collocated at a state. It falls without bound towards rest, so not far inside Γ. */
    boolean admits(Vector state) {
        return quadratic.value(state.toArray()) > level / 2;
    }
}
