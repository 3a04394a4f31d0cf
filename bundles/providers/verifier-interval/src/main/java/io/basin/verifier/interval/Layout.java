package io.basin.verifier.interval;

import io.basin.api.Box;
import io.basin.api.spi.Conjecture;
import io.basin.core.kernel.Spline;
import io.basin.core.numerics.CellGrid;
import io.basin.expression.Interval;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A spline's cells in the user's units. */
final class Layout {

    /** A gradient is bounded over at least this share of a cell, or its slack would swamp it. */
    private static final double NARROWEST = 1e-3;

    final Spline spline;

    final Box walls;
    final int cells;
    final int d;
    final Interval[] steps;

    Layout(Conjecture conjecture) {
        cells = conjecture.cells();
        spline = new Spline(new CellGrid(conjecture.box(), cells), conjecture.coefficients());
        d = spline.grid().dimension();
        walls = conjecture.walls();
        steps = IntStream.range(0, d)
                .mapToObj(k -> Interval.of(walls.upper().get(k))
                        .minus(Interval.of(walls.lower().get(k)))
                        .over(Interval.of(cells)))
                .toArray(Interval[]::new);
    }

    /** Encloses the coordinate that lies this many cells along an axis. */
    Interval coordinate(int axis, double place) {
        return Interval.of(walls.lower().get(axis)).plus(steps[axis].times(Interval.of(place)));
    }

    int[] slots(int cell) {
        return spline.grid().slots(cell);
    }

    /**
     * V over a box.
     *
     * @param entry the highest level at which one of the cells that it meets joins the region
     */
    record Bounds(Interval values, List<Interval> gradient, double entry) {
        Bounds and(Bounds other) {
            return new Bounds(
                    values.hull(other.values),
                    IntStream.range(0, gradient.size())
                            .mapToObj(k -> gradient.get(k).hull(other.gradient.get(k)))
                            .toList(),
                    Math.max(entry, other.entry));
        }
    }

    /** Returns nothing unless the box lies within the walls, and is narrower than a cell. */
    Optional<Bounds> over(Interval[] box, boolean sloped, SublevelCells sublevelCells) {
        Interval[] places = IntStream.range(0, d)
                .mapToObj(k -> box[k].minus(Interval.of(walls.lower().get(k))).over(steps[k]))
                .toArray(Interval[]::new);
        if (!Stream.of(places).allMatch(place -> place.low() > 0 && place.high() < cells && place.width() < 1)) {
            return Optional.empty();
        }
        IntStream touched = IntStream.of(0);
        for (int k = d - 1; k >= 0; k--) {
            Interval place = places[k];
            touched = touched.flatMap(cell ->
                    IntStream.rangeClosed((int) place.low(), (int) place.high()).map(slot -> cell * cells + slot));
        }
        return touched.mapToObj(cell -> within(cell, places, sloped ? NARROWEST : 1e-12, sublevelCells.entry(cell)))
                .reduce(Bounds::and);
    }

    private Bounds within(int cell, Interval[] places, double room, double entry) {
        int[] slots = slots(cell);
        Bezier piece = Bezier.of(spline, slots);
        Interval[] lengths = new Interval[d];
        for (int k = 0; k < d; k++) {
            double to = Math.min(1, places[k].high() - slots[k] + room);
            double share = Math.max(0, places[k].low() - slots[k] - room) / to;
            piece = piece.cut(k, to, false).cut(k, share, true);
            lengths[k] = steps[k].times(Interval.of(to)).times(Interval.of(1 - share));
        }
        Bezier part = piece;
        return new Bounds(
                part.values(),
                IntStream.range(0, d)
                        .mapToObj(k -> part.slope(k).values().over(lengths[k]))
                        .toList(),
                entry);
    }
}
