package io.basin.lyapunov;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A collocation point.
 *
 * @param condition the test at it, and at others
 * @param index which of those it is
 */
record Site(DecreaseCondition condition, int index) {
    static List<Site> at(Points points, Dynamics field, Work work) {
        DecreaseCondition condition = DecreaseCondition.at(points, field, work);
        return IntStream.range(0, condition.size())
                .mapToObj(i -> new Site(condition, i))
                .toList();
    }

    static Points points(List<Site> sites, int dimension) {
        return Points.of(
                dimension, sites.stream().map(site -> site.point().toArray()).toList());
    }

    /** Returns q. */
    Vector point() {
        return Vector.of(condition.states().point(index));
    }

    /** Returns f(q). */
    Vector flow() {
        return Vector.of(condition.flow(index));
    }
}
