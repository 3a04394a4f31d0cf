package io.basin.trial;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.innovations.Innovations;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The levels of √(xᵀ P x) around a stable rest, as some sites lie among them.
 *
 * @param radii the level of each site
 * @param normals the direction outwards there
 */
record Ellipsoids(Vector radii, Points normals) {
    /** Rest is looked for from so many sites, among this share that are slowest. */
    private static final int STARTS = 8;

    private static final double SLOWEST = 0.05;

    /**
     * Returns, for each stable rest, those of the distance and those of the linearisation's Lyapunov function. With inputs, rest
     * moves; and with one state, a shell is two balls.
     */
    static List<Ellipsoids> around(Innovations data, Dynamics field, StateSpace space, boolean map) {
        int d = data.states();
        if (d == 1 || data.sites().dimension() > d || data.axes().size() < d) {
            return List.of();
        }
        int[] known = data.known();
        int[] order = Indices.order(Arrays.stream(known)
                .mapToDouble(i -> Loops.norm(data.rates().point(i)))
                .toArray());
        List<RestPoint> rests = new ArrayList<>();
        for (int rank : Indices.spread((int) Math.ceil(SLOWEST * known.length), STARTS)) {
            double[] start = data.sites().point(known[order[rank]]);
            RestPoint.of(start, field.jacobian(start), 0, space.box(), map)
                    .under(field, space)
                    .filter(RestPoint::isStable)
                    .filter(rest -> rests.stream()
                            .allMatch(other -> space.distance(
                                            other.state().toArray(),
                                            rest.state().toArray())
                                    > RegionProblem.RESOLUTION))
                    .ifPresent(rests::add);
        }
        return rests.stream()
                .flatMap(rest -> Stream.of(
                                Linearisation.lyapunovMatrix(rest), Matrix.of(d, d, (k, l) -> k == l ? 1 : 0))
                        .map(form -> of(data.sites(), rest.state(), form)))
                .toList();
    }

    /** The form is scaled to a mean diagonal of 1, so that a level is about a distance. */
    private static Ellipsoids of(Points sites, Vector rest, Matrix form) {
        int d = rest.size();
        double size =
                IntStream.range(0, d).mapToDouble(k -> form.get(k, k)).average().orElseThrow();
        Points offsets = Points.of(sites.size(), d, (i, k) -> sites.get(i, k) - rest.get(k));
        Points gradients = Points.byAxis(Loops.combine(form.toColumnArrays(), offsets.axes(), sites.size()));
        Vector lengths = Vector.of(sites.size(), i -> Loops.norm(gradients.point(i)) + Double.MIN_NORMAL);
        return new Ellipsoids(
                Vector.of(
                        sites.size(),
                        i -> Math.sqrt(Math.max(0, Loops.dot(offsets.point(i), gradients.point(i))) / size)),
                Points.of(sites.size(), d, (i, k) -> gradients.get(i, k) / lengths.get(i)));
    }
}
