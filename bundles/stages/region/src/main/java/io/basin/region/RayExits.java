package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds where rays first leave a set, however small that is beside its box. */
final class RayExits {
    /** The shortest length that is tried is the way to the wall, halved this many times. */
    private static final int DOUBLINGS = 24;

    private static final int BISECTIONS = 14;

    private final Box box;
    private final Function<Points, IntPredicate> set;

    /** Takes a test that says which of some states of the box are in the set. */
    RayExits(Box box, Function<Points, IntPredicate> set) {
        this.box = box;
        this.set = set;
    }

    /** Returns the directions down and up each axis in turn. */
    static Points axes(int dimension) {
        return Points.of(2 * dimension, dimension, (ray, k) -> ray / 2 != k ? 0 : ray % 2 == 0 ? -1 : 1);
    }

    /**
     * Returns the last state of each ray that is in the set, before the first that is not.
     *
     * @param steps no gap in the set is stepped over unless it is narrower than about one in this many of the ray's length
     */
    Points from(double[] origin, Points directions, int steps) {
        int n = directions.size();
        double[] walls = Vector.of(n, i -> Boxes.toWall(box, origin, directions.point(i)))
                .toArray();
        double[] inside = new double[n];
        double[] outside = walls.clone();
        march(origin, directions, DOUBLINGS + 1, (i, step) -> Math.scalb(walls[i], step - DOUBLINGS), inside, outside);
        double[] lengths = outside.clone();
        Arrays.fill(inside, 0);
        march(origin, directions, steps, (i, step) -> lengths[i] * (step + 1) / steps, inside, outside);
        for (int pass = 0; pass < BISECTIONS; pass++) {
            march(origin, directions, 1, (i, step) -> (inside[i] + outside[i]) / 2, inside, outside);
        }
        return along(origin, directions, inside);
    }

    /** Tries rising lengths on each ray, until one ends outside. */
    private void march(
            double[] origin, Points directions, int steps, Matrix.Entries lengths, double[] inside, double[] outside) {
        int[] live = Indices.where(inside.length, i -> inside[i] < outside[i]);
        // A few rays take many steps at a time, which fills the blocks that V is evaluated in.
        for (int first = 0, count; first < steps && live.length > 0; first += count) {
            int[] rays = live;
            int from = first;
            count = Math.min(steps - first, Math.max(1, Points.BLOCK / rays.length));
            int[] asked = IntStream.range(0, count * rays.length)
                    .map(j -> rays[j % rays.length])
                    .toArray();
            double[] tried = Vector.of(asked.length, j -> lengths.at(asked[j], from + j / rays.length))
                    .toArray();
            IntPredicate in = set.apply(along(origin, directions.select(asked), tried));
            BitSet ended = new BitSet();
            for (int j = 0; j < asked.length; j++) {
                if (!ended.get(asked[j])) {
                    (in.test(j) ? inside : outside)[asked[j]] = tried[j];
                    ended.set(asked[j], !in.test(j));
                }
            }
            live = Arrays.stream(rays).filter(i -> !ended.get(i)).toArray();
        }
    }

    private Points along(double[] origin, Points directions, double[] lengths) {
        return Points.of(
                lengths.length,
                origin.length,
                (i, k) -> Boxes.clamp(box, k, origin[k] + lengths[i] * directions.get(i, k)));
    }
}
