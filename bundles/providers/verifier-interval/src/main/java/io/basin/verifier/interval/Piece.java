package io.basin.verifier.interval;

import io.basin.api.Vector;
import io.basin.expression.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A box within one cell, with V on it and a part of each range. It is not changed once it is made. */
final class Piece {
    final Layout layout;
    final Bezier function;

    /** How often each axis was halved. */
    final int[] depths;

    /** Along a state's axis in cells, and along a range's in its own units. */
    private final Interval[] extents;

    private Piece(Layout layout, Bezier function, Interval[] extents, int[] depths) {
        this.layout = layout;
        this.function = function;
        this.extents = extents;
        this.depths = depths;
    }

    static Piece of(Layout layout, int cell, List<Interval> ranges) {
        int[] slots = layout.slots(cell);
        Interval[] extents = Stream.concat(
                        Arrays.stream(slots).mapToObj(slot -> new Interval(slot, slot + 1)), ranges.stream())
                .toArray(Interval[]::new);
        return new Piece(layout, Bezier.of(layout.spline, slots), extents, new int[extents.length]);
    }

    private double centre(int axis) {
        return extents[axis].low() / 2 + extents[axis].high() / 2;
    }

    Piece half(int axis, boolean upper) {
        Piece half = with(
                axis,
                upper
                        ? new Interval(centre(axis), extents[axis].high())
                        : new Interval(extents[axis].low(), centre(axis)),
                axis < layout.d ? function.cut(axis, 0.5, upper) : function);
        half.depths[axis]++;
        return half;
    }

    /** Returns one face. */
    Piece end(int axis, boolean upper) {
        return with(
                axis,
                Interval.of(upper ? extents[axis].high() : extents[axis].low()),
                axis < layout.d ? function.cut(axis, upper ? 1 : 0, upper) : function);
    }

    private Piece with(int axis, Interval extent, Bezier part) {
        Interval[] others = extents.clone();
        others[axis] = extent;
        return new Piece(layout, part, others, depths.clone());
    }

    boolean isFlat(int axis) {
        return extents[axis].low() == extents[axis].high();
    }

    Interval[] box() {
        Interval[] box = extents.clone();
        for (int k = 0; k < layout.d; k++) {
            box[k] = layout.coordinate(k, extents[k].low()).hull(layout.coordinate(k, extents[k].high()));
        }
        return box;
    }

    Interval[] middle() {
        Interval[] middle = new Interval[extents.length];
        Arrays.setAll(
                middle,
                k -> k < layout.d
                        ? layout.coordinate(k, centre(k))
                        : Interval.of(extents[k].low())
                                .plus(Interval.of(extents[k].high()))
                                .times(Interval.of(0.5)));
        return middle;
    }

    Interval length(int axis) {
        Interval length = Interval.of(extents[axis].high()).minus(Interval.of(extents[axis].low()));
        return axis < layout.d ? length.times(layout.steps[axis]) : length;
    }

    /** Returns the middle as a scaled state. */
    Vector state() {
        return Vector.of(layout.d, k -> layout.spline.grid().coordinate(k, centre(k)));
    }

    /** Returns the one of the first so many axes that was halved least, of those that can be. */
    int coarsest(int axes) {
        int coarsest = 0;
        for (int k = 1; k < axes; k++) {
            coarsest = !isFlat(k) && (isFlat(coarsest) || depths[k] < depths[coarsest]) ? k : coarsest;
        }
        return coarsest;
    }
}
