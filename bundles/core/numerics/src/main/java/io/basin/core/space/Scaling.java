package io.basin.core.space;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The change of units x = origin + scale ∘ ξ from the scaled states ξ that the mathematics works in to the user's x. */
public record Scaling(Vector origin, Vector scale) {
    public static Scaling identity(int dimension) {
        return new Scaling(Vector.of(dimension, k -> 0), Vector.of(dimension, k -> 1));
    }

    /** Returns the scaling that takes a box to [−½, ½] along every axis. */
    public static Scaling of(Box box) {
        return new Scaling(
                Vector.of(box.dimension(), k -> box.lower().get(k) + box.width(k) / 2),
                Vector.of(box.dimension(), box::width));
    }

    /** Returns the scaling of a range of the axes. */
    public Scaling part(int from, int to) {
        return new Scaling(
                Vector.of(to - from, k -> origin.get(from + k)), Vector.of(to - from, k -> scale.get(from + k)));
    }

    /** Returns the scaling of these axes and then some more. */
    public Scaling and(Scaling more) {
        return new Scaling(
                Vector.of(DoubleStream.concat(origin.stream(), more.origin.stream())
                        .toArray()),
                Vector.of(
                        DoubleStream.concat(scale.stream(), more.scale.stream()).toArray()));
    }

    public double toScaled(int axis, double x) {
        return (x - origin.get(axis)) / scale.get(axis);
    }

    public Vector toScaled(Vector x) {
        return Vector.of(x.size(), k -> toScaled(k, x.get(k)));
    }

    public Box toScaled(Box box) {
        return new Box(toScaled(box.lower()), toScaled(box.upper()));
    }

    public Matrix toScaled(Matrix points) {
        return Matrix.of(points.rows(), points.columns(), (i, k) -> toScaled(k, points.get(i, k)));
    }

    public Vector toUser(Vector xi) {
        return Vector.of(xi.size(), k -> origin.get(k) + scale.get(k) * xi.get(k));
    }

    public Box toUser(Box box) {
        return new Box(toUser(box.lower()), toUser(box.upper()));
    }

    public Matrix toUser(Matrix points) {
        return Matrix.of(points.rows(), points.columns(), (i, k) -> origin.get(k) + scale.get(k) * points.get(i, k));
    }

    /** Converts a difference of states, or a rate of change. */
    public Vector differenceToUser(Vector difference) {
        return Vector.of(difference.size(), k -> scale.get(k) * difference.get(k));
    }

    public Points toScaled(Points points) {
        return Points.of(points.size(), points.dimension(), (i, k) -> toScaled(k, points.get(i, k)));
    }

    public Points toUser(Points points) {
        Points converted = Points.zeros(points.dimension(), points.size());
        for (int k = 0; k < points.dimension(); k++) {
            Arrays.fill(converted.axis(k), origin.get(k));
            Loops.addScaled(scale.get(k), points.axis(k), converted.axis(k));
        }
        return converted;
    }

    /** Converts rates of change, in place. */
    public Points ratesToScaled(Points rates) {
        for (int k = 0; k < rates.dimension(); k++) {
            Loops.scale(1 / scale.get(k), rates.axis(k));
        }
        return rates;
    }
}
