package io.basin.lyapunov;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.VectorField;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A collocation point.
 *
 * @param point q
 * @param flow the learned field there
 * @param deviation its standard deviation
 */
record Site(Vector point, Vector flow, Vector deviation) {
    static List<Site> at(double[][] points, VectorField field, Work work) {
        double[][] flow = field.values(points, work);
        double[][] deviation = field.deviations(points, work);
        return IntStream.range(0, PointSets.size(points))
                .mapToObj(i -> new Site(
                        Vector.of(PointSets.point(points, i)),
                        Vector.of(PointSets.point(flow, i)),
                        Vector.of(PointSets.point(deviation, i))))
                .toList();
    }

    static double[][] points(List<Site> sites, int dimension) {
        return PointSets.of(
                dimension, sites.stream().map(site -> site.point().toArray()).toList());
    }

    /** Returns f + β s² ∘ ∇W / ‖s ∘ ∇W‖: of the fields that the data allow, the one along which W falls least. */
    Vector worstFlow(double[] gradient, double beta) {
        double spread = Loops.norm(
                Vector.of(flow.size(), k -> deviation.get(k) * gradient[k]).toArray());
        return spread == 0
                ? flow
                : Vector.of(
                        flow.size(),
                        k -> flow.get(k) + beta * deviation.get(k) * deviation.get(k) * gradient[k] / spread);
    }
}
