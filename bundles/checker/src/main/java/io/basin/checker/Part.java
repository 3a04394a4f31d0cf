package io.basin.checker;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A box within one cell, with a part of each range, and V on it. */
final class Part {
    private static final int MOST_HALVINGS = 24;

    /** Along all axes together. The rounding that {@link Patch} allows for rests on it. */
    private static final int MOST_HALVINGS_IN_ALL = 150;

    final Certificate claim;
    final Patch patch;

    /** Where each state's side starts, in cells, and how often it was halved. Both are exact. */
    final double[] starts;

    final int[] halvings;

    /** Encloses the box, its middle, and each side's length. */
    final Real[] box;

    final Real[] middle;
    final Real[] sides;

    private Part(Certificate claim, Patch patch, double[] starts, int[] halvings, Real[] ranges) {
        this.claim = claim;
        this.patch = patch;
        this.starts = starts;
        this.halvings = halvings;
        box = ranges;
        middle = new Real[box.length];
        sides = new Real[box.length];
        for (int k = 0; k < box.length; k++) {
            if (k < claim.d) {
                Real step = claim.step(k);
                Real start = Real.of(claim.lower[k]).plus(step.times(starts[k]));
                sides[k] = step.times(Math.scalb(1.0, -halvings[k]));
                box[k] = start.hull(start.plus(sides[k]));
                middle[k] = start.plus(sides[k].times(0.5));
            } else {
                sides[k] = Real.of(box[k].hi()).minus(Real.of(box[k].lo()));
                middle[k] = Real.of(box[k].lo()).plus(sides[k].times(0.5));
            }
        }
    }

    static Part of(Certificate claim, int[] slots) {
        Real[] box = Stream.concat(Collections.nCopies(claim.d, Real.ZERO).stream(), claim.plant.ranges.stream())
                .toArray(Real[]::new);
        return new Part(
                claim,
                Patch.of(claim, slots),
                Arrays.stream(slots).asDoubleStream().toArray(),
                new int[box.length],
                box);
    }

    boolean canHalve(int axis) {
        return halvings[axis] < MOST_HALVINGS && Arrays.stream(halvings).sum() <= MOST_HALVINGS_IN_ALL;
    }

    /** Returns the lower half along an axis if the side is 0, and the upper if it is 1. */
    Part half(int axis, int side) {
        int[] more = halvings.clone();
        more[axis]++;
        if (axis >= claim.d) {
            return with(axis, middle[axis].hull(Real.of(side == 0 ? box[axis].lo() : box[axis].hi())), more);
        }
        double[] moved = starts.clone();
        moved[axis] += side * Math.scalb(1.0, -more[axis]);
        return new Part(claim, patch.half(axis, side), moved, more, box.clone());
    }

    /** Returns the same with another part of one range. */
    Part with(int axis, Real range, int[] counts) {
        Real[] ranges = box.clone();
        ranges[axis] = range;
        return new Part(claim, patch, starts, counts, ranges);
    }

    boolean touches(int axis, int slot, int side) {
        return starts[axis] + side * Math.scalb(1.0, -halvings[axis]) == slot + side;
    }

    /** The mean value theorem: bounds a function by its value at the middle, and its slopes per side. */
    static Real around(Real atMiddle, Real[] slopes) {
        Real bound = atMiddle;
        for (Real slope : slopes) {
            bound = bound.plus(slope.times(new Real(-0.5, 0.5)));
        }
        return bound;
    }

    /** Returns the state's axis that was halved least often. */
    int coarsest() {
        return IntStream.range(0, claim.d)
                .boxed()
                .min(Comparator.comparingInt(k -> halvings[k]))
                .orElseThrow();
    }
}
