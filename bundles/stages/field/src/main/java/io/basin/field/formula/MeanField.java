package io.basin.field.formula;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Equations as the mean of a kernel's prior. They are expanded in the kernel themselves, so that a model needs nothing else. What that
 * expansion misses is learned with the rest of the difference.
 *
 * @param components one for each function that is learned
 */
public record MeanField(List<KernelExpansion> components) {
    /** An expansion is good enough once it errs by this share of the field. */
    private static final double ENOUGH = 1e-4;

    /** Takes functions of the scaled arguments, which count as 0 wherever they are not defined. */
    public static MeanField of(
            UnaryOperator<Points> functions, Box box, RadialProfile kernel, Solver solver, Work work) {
        Points points = KernelProjection.points(box);
        Points given = functions.apply(points);
        Points values = Points.of(
                given.size(), given.dimension(), (i, k) -> Double.isFinite(given.get(i, k)) ? given.get(i, k) : 0);
        double square = Arrays.stream(values.axes())
                .mapToDouble(row -> Loops.dot(row, row) / row.length)
                .sum();
        KernelProjection basis =
                KernelProjection.of(points, values, box, ENOUGH * ENOUGH * square, kernel, solver, work);
        return new MeanField(IntStream.range(0, values.dimension())
                .mapToObj(basis::expansion)
                .toList());
    }

    /** Returns a component that was learned of the difference, with its mean added. */
    public LearnedComponent plus(int component, LearnedComponent difference) {
        KernelExpansion own = components.get(component);
        KernelExpansion other = difference.mean();
        int d = own.dimension();
        int first = own.centres().rows();
        KernelExpansion sum = new KernelExpansion(
                other.radii(),
                Points.of(own.centres()).concat(Points.of(other.centres())).toMatrix(),
                Vector.of(DoubleStream.concat(own.weights().stream(), other.weights().stream())
                        .toArray()),
                Matrix.of(
                        other.dipoles().rows() == 0
                                ? 0
                                : first + other.dipoles().rows(),
                        d,
                        (j, k) -> j < first ? 0 : other.dipoles().get(j - first, k)),
                new Polynomial(
                        own.trend().constant() + other.trend().constant(),
                        Vector.of(
                                d,
                                k -> own.trend().linear().get(k)
                                        + other.trend().linear().get(k)),
                        other.trend().quadratic()),
                Stream.concat(own.groups().stream(), other.groups().stream()).toList());
        return new LearnedComponent(
                sum,
                difference.uncertainty(),
                difference.lambda(),
                difference.noise(),
                difference.residualDegreesOfFreedom());
    }
}
