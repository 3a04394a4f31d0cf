package io.basin.diagnosis;

import io.basin.api.Equilibrium;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The slope at rest, from a plane through the samples closest to it. On data near a surface a curved fit cannot tell the
 * slope across the surface from the curvature along it, and a plane has no curvature to confuse.
 */
final class InnermostSlope {
    private static final int SAMPLES_PER_TERM = 30;

    /** More samples are taken, by this factor at a time, until their misfit is this factor above that of the first. */
    private static final double GROWTH = 1.2;

    /** Rows are averaged over twice so many radians of the fastest swing. */
    private static final double HALF_WINDOW = 1;

    private record Plane(SmallMatrix coefficients, double misfit) {}

    private InnermostSlope() {}

    /** Returns the equilibrium with that slope's frequencies. Its rates of decay stay those of the fit, which saw the whole decay. */
    static Optional<Equilibrium> at(KnownField data, Recording recording, Equilibrium rest) {
        int d = rest.state().size();
        double[] fitted = frequencies(rest);
        Vector times = recording.stretches().get(0).times();
        if (recording.isMap()
                || recording.hasHiddenStates()
                || recording.hasDerivatives()
                || fitted.length == 0
                || times.size() < 2) {
            return Optional.empty();
        }
        double interval = (times.get(times.size() - 1) - times.get(0)) / (times.size() - 1);
        int window = (int) Math.max(1, Math.min(times.size(), HALF_WINDOW / fitted[fitted.length - 1] / interval));
        Points means = Points.of(
                2 * d,
                recording.stretches().stream()
                        .flatMap(stretch -> IntStream.iterate(
                                        0,
                                        row -> row + 2 * window
                                                < stretch.times().size(),
                                        row -> row + window)
                                .mapToObj(row -> mean(stretch, row, 2 * window)))
                        .toList());
        Points states = data.scaling().toScaled(means.firstAxes(d));
        Points rates = data.scaling().ratesToScaled(Points.byAxis(d, k -> means.axis(d + k)));
        int count = SAMPLES_PER_TERM * (d + 1);
        if (count > states.size()) {
            return Optional.empty();
        }
        SmallMatrix offsets = SmallMatrix.of(
                states.size(), d, (i, k) -> states.get(i, k) - rest.state().get(k));
        // In these coordinates the data spread alike in all directions, so that distance is like energy.
        SmallMatrix white = offsets.singularValues().left();
        int[] order = Indices.order(
                Vector.of(states.size(), i -> Loops.norm(white.row(i))).toArray());
        IntFunction<Plane> fit =
                size -> plane(states.select(Arrays.copyOf(order, size)), rates.select(Arrays.copyOf(order, size)));
        Plane first = fit.apply(count);
        Plane widest = IntStream.iterate(count, size -> size <= order.length, size -> (int) (GROWTH * size))
                .mapToObj(fit)
                .takeWhile(plane -> plane.misfit() <= GROWTH * first.misfit())
                .reduce(first, (earlier, later) -> later);
        double[] frequencies = frequencies(RestPoint.of(
                        rest.state().toArray(),
                        widest.coefficients().leading(d).transposed().toRows(),
                        0,
                        data.box(),
                        data.operating().discrete())
                .equilibrium());
        return Optional.of(rest)
                .filter(any -> frequencies.length == fitted.length)
                .map(any -> new Equilibrium(
                        rest.state(),
                        rest.eigenvalues().stream()
                                .map(e -> e.imaginary() == 0
                                        ? e
                                        : new Equilibrium.Eigenvalue(
                                                e.real(),
                                                Math.copySign(
                                                        frequencies[
                                                                Arrays.binarySearch(fitted, Math.abs(e.imaginary()))],
                                                        e.imaginary())))
                                .toList()));
    }

    /** Returns the state and then its rate, averaged with one smooth weight. That keeps a linear law exact, and leaves little noise. */
    private static double[] mean(Recording.Stretch stretch, int from, int steps) {
        Matrix x = stretch.states();
        int d = x.columns();
        double[] sums = new double[2 * d];
        double total = 0;
        for (int i = from; i < from + steps; i++) {
            double weight = Math.pow(Math.sin(Math.PI * (i - from + 0.5) / steps), 2);
            double lasting = stretch.times().get(i + 1) - stretch.times().get(i);
            total += weight * lasting;
            for (int k = 0; k < d; k++) {
                sums[k] += weight * lasting * (x.get(i, k) + x.get(i + 1, k)) / 2;
                sums[d + k] += weight * (x.get(i + 1, k) - x.get(i, k));
            }
        }
        Loops.scale(1 / total, sums);
        return sums;
    }

    private static double[] frequencies(Equilibrium rest) {
        return rest.eigenvalues().stream()
                .mapToDouble(Equilibrium.Eigenvalue::imaginary)
                .filter(w -> w > 0)
                .sorted()
                .toArray();
    }

    private static Plane plane(Points states, Points rates) {
        SmallMatrix terms = SmallMatrix.ofColumns(
                states.withAxes(Points.filled(1, states.size(), 1)).axes());
        SmallMatrix values = SmallMatrix.ofColumns(rates.axes());
        SmallMatrix coefficients = terms.pseudoInverse().times(values);
        return new Plane(coefficients, values.minus(terms.times(coefficients)).norm() / Math.sqrt(states.size()));
    }
}
