package io.basin.lyapunov;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The function that an interpolant is added to, so that the smoothest interpolant is the least change of it. */
record Prior(Expansion function, boolean inSteps) {
    /** Returns what conditions on the sum ask of the interpolant. */
    List<Condition> remaining(List<Condition> conditions, Work work) {
        int d = function.data().dimension();
        Points points = Points.of(
                conditions.size(), d, (i, k) -> conditions.get(i).point().get(k));
        Points directions = Points.of(
                conditions.size(), d, (i, k) -> conditions.get(i).direction().get(k));
        Jets jets = function.jets(points, work);
        double[] next = inSteps ? function.values(points.plus(directions), work) : new double[0];
        return IntStream.range(0, conditions.size())
                .mapToObj(i -> {
                    Condition whole = conditions.get(i);
                    double change =
                            inSteps ? next[i] - jets.value(i) : Loops.dot(jets.gradient(i), directions.point(i));
                    return new Condition(
                            whole.point(),
                            whole.direction(),
                            whole.gain(),
                            whole.value() - change - whole.gain() * jets.value(i),
                            whole.slack());
                })
                .toList();
    }

    /** Returns the sum. An interpolant has no trend, and has this function's radii unless this has no centres. */
    KernelExpansion plus(KernelExpansion interpolant) {
        KernelExpansion own = function.data();
        return own.centres().rows() == 0
                ? interpolant.withTrend(own.trend())
                : new KernelExpansion(
                        own.radii(),
                        stacked(own.centres(), interpolant.centres()),
                        Vector.of(DoubleStream.concat(own.weights().stream(), interpolant.weights().stream())
                                .toArray()),
                        stacked(own.dipoles(), interpolant.dipoles()),
                        own.trend());
    }

    private static Matrix stacked(Matrix first, Matrix second) {
        return Points.of(first).concat(Points.of(second)).toMatrix();
    }

    /** Returns a multiple of a function whose trend is a constant. */
    static KernelExpansion times(double factor, KernelExpansion u) {
        return new KernelExpansion(
                u.radii(),
                u.centres(),
                Vector.of(u.weights().size(), j -> factor * u.weights().get(j)),
                Matrix.of(
                        u.dipoles().rows(),
                        u.dimension(),
                        (j, k) -> factor * u.dipoles().get(j, k)),
                Polynomial.affine(factor * u.trend().constant(), u.trend().linear()));
    }
}
