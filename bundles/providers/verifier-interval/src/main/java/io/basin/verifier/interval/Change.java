package io.basin.verifier.interval;

import io.basin.expression.Enclosure;
import io.basin.expression.Interval;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How V changes on a piece, along a flow or in one step of a map.
 *
 * @param middle the change at the piece's middle
 * @param slopes what each of its sides can add to that
 * @param ahead the highest V at a map's next states
 * @param entry the level at which the region holds all the cells of those
 */
record Change(Interval middle, List<Interval> slopes, double ahead, double entry) {
    private static final Interval EITHER_WAY = new Interval(-0.5, 0.5);

    /** By the mean value theorem. */
    double highest() {
        return reach(middle, slopes).high();
    }

    private static Interval reach(Interval middle, List<Interval> slopes) {
        Interval sum = middle;
        for (Interval slope : slopes) {
            sum = sum.plus(slope.times(EITHER_WAY));
        }
        return sum;
    }

    static Change ofFlow(Piece piece, Enclosure field, List<Interval> atMiddle) {
        int d = atMiddle.size();
        Interval[] lengths =
                IntStream.range(0, piece.depths.length).mapToObj(piece::length).toArray(Interval[]::new);
        Interval[] slopes = new Interval[lengths.length];
        Arrays.fill(slopes, Interval.ZERO);
        Interval middle = Interval.ZERO;
        Interval[] paces = new Interval[d];
        for (int i = 0; i < d; i++) {
            Bezier partial = piece.function.slope(i);
            Interval steepness = partial.values().over(lengths[i]);
            paces[i] = field.values().get(i).over(lengths[i]);
            middle = middle.plus(partial.middle().times(atMiddle.get(i).over(lengths[i])));
            for (int j = 0; j < slopes.length; j++) {
                slopes[j] = slopes[j].plus(
                        steepness.times(field.slopes().get(i).get(j).times(lengths[j])));
                if (j <= i) {
                    Interval second = partial.slope(j).values();
                    slopes[j] = slopes[j].plus(second.times(paces[i]));
                    if (j < i) {
                        slopes[i] = slopes[i].plus(second.times(paces[j]));
                    }
                }
            }
        }
        return new Change(middle, Arrays.asList(slopes), Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** Bounds it from the field's values alone, which hold both sides of any jump. */
    static Change ofValues(Piece piece, Enclosure field, boolean map, SublevelCells sublevelCells) {
        int d = field.values().size();
        List<Interval> none = Collections.nCopies(piece.depths.length, Interval.ZERO);
        if (map) {
            Interval[] box = piece.box();
            return piece.layout
                    .over(
                            IntStream.range(0, d)
                                    .mapToObj(k -> box[k].plus(field.values().get(k)))
                                    .toArray(Interval[]::new),
                            false,
                            sublevelCells)
                    .map(there -> new Change(
                            there.values().minus(piece.function.values()),
                            none,
                            there.values().high(),
                            there.entry()))
                    .orElse(new Change(Interval.WHOLE, none, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        return new Change(
                IntStream.range(0, d)
                        .mapToObj(k -> piece.function
                                .slope(k)
                                .values()
                                .over(piece.length(k))
                                .times(field.values().get(k)))
                        .reduce(Interval.ZERO, Interval::plus),
                none,
                Double.NEGATIVE_INFINITY,
                Double.NEGATIVE_INFINITY);
    }

    /** Takes the bounds of the map's step. The change is unbounded if V cannot be bounded at the next states. */
    static Change ofMap(Piece piece, Enclosure step, List<Interval> atMiddle, SublevelCells sublevelCells) {
        int d = atMiddle.size();
        int axes = piece.depths.length;
        Interval[] middle = piece.middle();
        Interval[] next = IntStream.range(0, d)
                .mapToObj(i -> middle[i].plus(atMiddle.get(i)))
                .toArray(Interval[]::new);
        List<List<Interval>> moves = IntStream.range(0, d)
                .mapToObj(i -> IntStream.range(0, axes)
                        .mapToObj(j -> step.slopes()
                                .get(i)
                                .get(j)
                                .plus(Interval.of(i == j ? 1 : 0))
                                .times(piece.length(j)))
                        .toList())
                .toList();
        return piece.layout
                .over(
                        IntStream.range(0, d)
                                .mapToObj(i -> reach(next[i], moves.get(i)))
                                .toArray(Interval[]::new),
                        true,
                        sublevelCells)
                .map(there -> new Change(
                        piece.layout
                                .over(next, false, sublevelCells)
                                .orElseThrow()
                                .values()
                                .minus(piece.function.middle()),
                        IntStream.range(0, axes)
                                .mapToObj(j -> IntStream.range(0, d)
                                        .mapToObj(i -> there.gradient()
                                                .get(i)
                                                .times(moves.get(i).get(j)))
                                        .reduce(
                                                j < d
                                                        ? piece.function
                                                                .slope(j)
                                                                .values()
                                                                .negate()
                                                        : Interval.ZERO,
                                                Interval::plus))
                                .toList(),
                        there.values().high(),
                        there.entry()))
                .orElse(new Change(
                        Interval.WHOLE,
                        Collections.nCopies(axes, Interval.WHOLE),
                        Double.POSITIVE_INFINITY,
                        Double.POSITIVE_INFINITY));
    }
}
