package io.basin.checker;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How V changes over a part: its derivative along the flow or, for a map, its change in one step. */
final class Decrease {
    /** V's slope is bounded on no less than this share of a cell, so that its rounding stays small. */
    private static final double SLIVER = 0x1p-12;

    /** The change at the middle, and its slope along each side. */
    final Real atMiddle;

    final Real[] slopes;

    /** V at the next states of a map. It is unknown if they may leave the cells, and for a flow. */
    final Real next;

    Decrease(Part part, Jet[] field) {
        int d = field.length;
        Jet[] centre = part.claim.plant.field(part.middle, false);
        slopes = new Real[part.box.length];
        Arrays.fill(slopes, Real.ZERO);
        if (part.claim.plant.isMap) {
            Real[] image = new Real[d];
            Arrays.setAll(
                    image,
                    i -> Part.around(
                            centre[i].value,
                            IntStream.range(0, slopes.length)
                                    .mapToObj(j -> field[i].slopes[j].times(part.sides[j]))
                                    .toArray(Real[]::new)));
            Real[] there = over(part.claim, image, SLIVER);
            next = there[d];
            atMiddle = over(part.claim, Stream.of(centre).map(jet -> jet.value).toArray(Real[]::new), 0)[d].minus(
                    part.patch.middle(-1));
            for (int j = 0; j < slopes.length; j++) {
                slopes[j] = j < d ? part.patch.bounds(j, -1).negated() : Real.ZERO;
                for (int i = 0; i < d; i++) {
                    slopes[j] =
                            slopes[j].plus(there[i].times(field[i].slopes[j]).times(part.sides[j]));
                }
            }
            return;
        }
        next = Real.UNKNOWN;
        Real sum = Real.ZERO;
        Real[] speeds = new Real[d];
        Arrays.setAll(speeds, i -> field[i].value.over(part.sides[i]));
        for (int i = 0; i < d; i++) {
            sum = sum.plus(part.patch.middle(i).times(centre[i].value).over(part.sides[i]));
            Real gradient = part.patch.bounds(i, -1).over(part.sides[i]);
            for (int j = 0; j < slopes.length; j++) {
                slopes[j] = slopes[j].plus(gradient.times(field[i].slopes[j]).times(part.sides[j]));
            }
            for (int j = 0; j <= i; j++) {
                Real curvature = part.patch.bounds(i, j);
                slopes[j] = slopes[j].plus(curvature.times(speeds[i]));
                slopes[i] = j < i ? slopes[i].plus(curvature.times(speeds[j])) : slopes[i];
            }
        }
        atMiddle = sum;
    }

    /**
     * Returns the range that spreads a map's next states most, if the ranges together spread them over half a cell. No
     * halving of the states would then bring them within what {@link #over} can bound.
     */
    static OptionalInt widestRange(Part part, Jet[] next) {
        int widest = -1;
        double most = 0;
        double total = 0;
        for (int j = next.length; j < part.box.length; j++) {
            double cells = 0;
            for (int i = 0; i < next.length; i++) {
                cells = Math.max(
                        cells,
                        next[i].slopes[j]
                                .times(part.sides[j])
                                .over(part.claim.step(i))
                                .size());
            }
            widest = cells > most ? j : widest;
            most = Math.max(most, cells);
            total += cells;
        }
        return total > 0.5 ? OptionalInt.of(widest) : OptionalInt.empty();
    }

    /** Returns V's gradient and then V over a box that lies in the cells, at most two along each axis; or else unknowns. */
    static Real[] over(Certificate claim, Real[] box, double least) {
        int d = claim.d;
        Real[] unknown = Collections.nCopies(d + 1, Real.UNKNOWN).toArray(Real[]::new);
        Real[] grid = new Real[d];
        Arrays.setAll(grid, k -> box[k].minus(Real.of(claim.lower[k])).over(claim.step(k)));
        if (!Stream.of(grid).allMatch(u -> u.lo() >= 0 && u.hi() < claim.cells && (int) u.hi() - (int) u.lo() <= 1)) {
            return unknown;
        }
        Real[] hull = new Real[d + 1];
        for (int corner = 0; corner < 1 << d; corner++) {
            int which = corner;
            int[] slots = IntStream.range(0, d)
                    .map(k -> (int) grid[k].lo() + ((which >> k) & 1))
                    .toArray();
            if (IntStream.range(0, d).anyMatch(k -> slots[k] > grid[k].hi())) {
                continue;
            }
            if (!claim.covers(slots)) {
                return unknown;
            }
            Patch patch = Patch.of(claim, slots);
            Real[] sides = new Real[d];
            for (int k = 0; k < d; k++) {
                double a = Math.max(0, Math.min(1 - least, Math.nextDown(grid[k].lo() - slots[k])));
                double b = Math.min(1, Math.max(a + least, Math.nextUp(grid[k].hi() - slots[k])));
                patch = patch.mixed(k, Patch.between(a, b));
                sides[k] = Real.of(b).minus(Real.of(a)).times(claim.step(k));
            }
            for (int k = 0; k <= d; k++) {
                Real bound = k < d ? patch.bounds(k, -1).over(sides[k]) : patch.values();
                hull[k] = corner == 0 ? bound : hull[k].hull(bound);
            }
        }
        return hull;
    }
}
