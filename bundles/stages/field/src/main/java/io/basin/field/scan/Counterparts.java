package io.basin.field.scan;

import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds, for the states of a part of the data, the other data that visit the same states. */
final class Counterparts {
    /** Another state is the same if it is within this share of the part's own spread, along each state on average. */
    private static final double SAME_STATE = 0.4;

    private Counterparts() {}

    /** Returns the nearest of the others to each of a part's states, or −1; or nothing, if most of them have none. */
    static Optional<int[]> of(Points own, Points others) {
        if (others.size() == 0) {
            return Optional.empty();
        }
        int d = own.dimension();
        Scaling spread = new Scaling(
                Vector.of(new double[d]),
                Vector.of(
                        d,
                        k -> (Indices.quantile(own.axis(k), 0.84) - Indices.quantile(own.axis(k), 0.16)) / 2
                                + Math.ulp(1f)));
        KdTree tree = new KdTree(spread.toScaled(others));
        int[] nearest = IntStream.range(0, own.size())
                .mapToObj(j ->
                        tree.nearest(spread.toScaled(Vector.of(own.point(j))).toArray(), 1))
                .mapToInt(near -> near.distance(0) <= SAME_STATE * Math.sqrt(d) ? near.index(0) : -1)
                .toArray();
        return Optional.of(nearest)
                .filter(found ->
                        2 * Arrays.stream(found).filter(other -> other >= 0).count() >= found.length);
    }
}
