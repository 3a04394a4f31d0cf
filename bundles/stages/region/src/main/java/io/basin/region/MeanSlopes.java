package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The slope of an exact field across a distance, which describes it where the Jacobian does not. Lengths are in units of the box. */
record MeanSlopes(Dynamics field, Box box) {
    /** The slope is tried across radii from the first to the last of these, each twice the one before. */
    static final double LEAST_RADIUS = 0.01;

    static final double MOST_RADIUS = 0.25;

    /** Returns the radii to try, from one that holds a set of some extent. */
    static DoubleStream radii(double extent) {
        return DoubleStream.iterate(
                Math.max(LEAST_RADIUS, extent), radius -> radius <= MOST_RADIUS, radius -> 2 * radius);
    }

    /** Returns the field at the states that lie this far down and up each axis in turn. */
    Points around(double[] state, double radius) {
        int d = state.length;
        return field.values(Points.of(
                2 * d, d, (i, k) -> state[k] + (i / 2 != k ? 0 : i % 2 == 0 ? -radius : radius) * box.width(k)));
    }

    /** Returns the central differences across a radius, by rows. */
    double[][] across(double[] state, double radius) {
        Points values = around(state, radius);
        return Matrix.of(
                        state.length,
                        state.length,
                        (l, k) -> (values.get(2 * l + 1, k) - values.get(2 * l, k)) / (2 * radius * box.width(l)))
                .toColumnArrays();
    }

    /** Returns a place of rest with a slope, unless that is not finite. */
    Optional<RestPoint> rest(double[] state, double[][] slope, double radius) {
        return Double.isFinite(size(slope))
                ? Optional.of(RestPoint.of(state, slope, radius, box, field.isMap()))
                : Optional.empty();
    }

    /** Returns the Frobenius norm. */
    static double size(double[][] slope) {
        return Loops.norm(Arrays.stream(slope).flatMapToDouble(Arrays::stream).toArray());
    }
}
