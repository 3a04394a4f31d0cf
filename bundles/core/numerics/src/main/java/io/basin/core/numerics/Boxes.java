package io.basin.core.numerics;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Geometry of boxes. */
public final class Boxes {
    private Boxes() {}

    public static double clamp(Box box, int axis, double x) {
        return Math.max(box.lower().get(axis), Math.min(box.upper().get(axis), x));
    }

    public static double diameter(Box box) {
        return Loops.norm(Vector.of(box.dimension(), box::width).toArray());
    }

    /** Returns the smallest box around some points, or nothing if they do not spread along every axis. */
    public static Optional<Box> around(Matrix points) {
        int d = points.columns();
        Vector lower = Vector.of(d, k -> points.column(k).stream().min().orElse(0));
        Vector upper = Vector.of(d, k -> points.column(k).stream().max().orElse(0));
        boolean spread = IntStream.range(0, d).allMatch(k -> lower.get(k) < upper.get(k));
        return spread ? Optional.of(new Box(lower, upper)) : Optional.empty();
    }

    /** Returns a box's shadow on its first axes. */
    public static Box firstAxes(Box box, int count) {
        return new Box(Vector.of(count, box.lower()::get), Vector.of(count, box.upper()::get));
    }

    /** Returns a box with further sides. */
    public static Box with(Box box, List<Range> sides) {
        return new Box(
                Vector.of(
                        DoubleStream.concat(box.lower().stream(), sides.stream().mapToDouble(Range::low))
                                .toArray()),
                Vector.of(
                        DoubleStream.concat(box.upper().stream(), sides.stream().mapToDouble(Range::high))
                                .toArray()));
    }

    /** Returns a box's shadow on some axes. */
    public static Box on(Box box, List<Integer> axes) {
        return new Box(
                Vector.of(axes.size(), k -> box.lower().get(axes.get(k))),
                Vector.of(axes.size(), k -> box.upper().get(axes.get(k))));
    }

    public static Points clamp(Box box, Points points) {
        return Points.of(points.size(), points.dimension(), (i, k) -> clamp(box, k, points.get(i, k)));
    }

    /** Returns the multiple of a direction that takes a state of a box to a wall. */
    public static double toWall(Box box, double[] state, double[] direction) {
        double most = Double.POSITIVE_INFINITY;
        for (int k = 0; k < state.length; k++) {
            if (direction[k] != 0) {
                most = Math.min(
                        most, ((direction[k] > 0 ? box.upper() : box.lower()).get(k) - state[k]) / direction[k]);
            }
        }
        return most;
    }
}
