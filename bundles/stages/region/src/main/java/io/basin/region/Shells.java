package io.basin.region;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The families of closed surfaces around rest that a ring of the field is looked for along. A thin ring need not follow
 * V's levels closely, so those of the linearisation's quadratic function and of the distance from rest are tried too.
 */
final class Shells {
    private Shells() {}

    /** Returns some of the sites in order from the inside out, once for each family. */
    static Stream<int[]> orders(RegionProblem problem, int[] some, Points sites, double[] levels) {
        Matrix p = Linearisation.lyapunovMatrix(problem.restPoint);
        int d = problem.dimension();
        IntToDoubleFunction quadratic = i -> {
            double[] offset =
                    Vector.of(d, k -> sites.get(i, k) - problem.rest[k]).toArray();
            return Loops.dot(
                    offset,
                    Vector.of(d, k -> Loops.dot(p.row(k).toArray(), offset)).toArray());
        };
        return Stream.<IntToDoubleFunction>of(i -> levels[i], quadratic, i -> problem.distanceToRest(sites.point(i)))
                .map(key -> Indices.order(Arrays.stream(some).mapToDouble(key).toArray()))
                .map(order -> Arrays.stream(order).map(j -> some[j]).toArray());
    }
}
