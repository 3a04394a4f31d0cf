package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Structure;
import io.basin.core.dynamics.Variation;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the features of a formula that are too narrow for fixed points to meet, in any number of states. It keeps
 * halving the cell that can hide most, along the axis that is most to blame.
 *
 * @param states a state in each narrow cell
 * @param resolved whether no cell that could hide a strong feature was left for want of time
 */
public record NarrowFeatures(Matrix states, boolean resolved) {
    /** A cell is left alone once it can hide no more than this share of its speed. */
    private static final double NEGLIGIBLE = 0.01;

    /** One that can hide this share is not resolved. */
    private static final double STRONG = 0.25;

    /** A cell is narrow if a side is below this share of the box. A jump's cells end there, since they never resolve. */
    private static final double NARROW = 1.0 / 48;

    /** With the other states held, a smooth field is slow along whole curves, and cells there grow narrower than that. */
    private static final double NARROW_IN_A_TERM = 1.0 / 400;

    private static final double NARROWEST = 1e-9;
    private static final int MOST_AT_ONCE = 4;
    private static final int HALVINGS_PER_STATE = 4096;
    private static final int STATES_PER_STATE = 1024;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Cell(double[] lower, double[] upper, double hidden, int axis) {
        static Cell of(double[] lower, double[] upper, Dynamics field, Box box) {
            Variation variation = field.variation(lower, upper).orElseThrow();
            IntToDoubleFunction width = l -> (upper[l] - lower[l]) / box.width(l);
            IntToDoubleFunction blame = l ->
                    Arrays.stream(variation.bends()).mapToDouble(row -> row[l]).sum();
            int axis = IntStream.range(0, lower.length)
                    .boxed()
                    .max(Comparator.<Integer>comparingDouble(blame::applyAsDouble)
                            .thenComparingDouble(width::applyAsDouble))
                    .orElseThrow();
            boolean broken = width.applyAsDouble(axis) < NARROW
                    && Double.isInfinite(blame.applyAsDouble(axis))
                    && (!field.jumps(lower, upper).isEmpty() || undefined(field, lower, upper));
            boolean ended = broken || width.applyAsDouble(axis) < NARROWEST;
            return new Cell(lower, upper, ended ? 0 : variation.hiddenShare(), axis);
        }

        private static boolean undefined(Dynamics field, double[] lower, double[] upper) {
            return Stream.of(lower, upper)
                    .map(field::at)
                    .flatMapToDouble(Arrays::stream)
                    .anyMatch(Double::isNaN);
        }

        List<Cell> halves(Dynamics field, Box box) {
            double[] middleUp = upper.clone();
            double[] middleDown = lower.clone();
            middleUp[axis] = (lower[axis] + upper[axis]) / 2;
            middleDown[axis] = middleUp[axis];
            return List.of(of(lower, middleUp, field, box), of(middleDown, upper, field, box));
        }
    }

    /** Searches a box: as a whole if it has few states, and otherwise along the states of each term, with the others held. */
    static NarrowFeatures of(Dynamics field, Box box, Structure structure, Work work) {
        if (field.variation(box.lower().toArray(), box.lower().toArray()).isEmpty()) {
            return new NarrowFeatures(Matrix.of(0, box.dimension(), (i, k) -> 0), true);
        }
        if (box.dimension() <= MOST_AT_ONCE) {
            return of(field, box, work);
        }
        List<List<Integer>> groups = structure.groups();
        NarrowFeatures[] found = new NarrowFeatures[groups.size()];
        work.forEach(
                found.length,
                g -> found[g] = along(
                        groups.get(g),
                        Math.max(1, HALVINGS_PER_STATE * MOST_AT_ONCE / found.length),
                        field,
                        box,
                        work));
        return new NarrowFeatures(
                Points.join(
                                box.dimension(),
                                Stream.of(found)
                                        .map(each -> Points.of(each.states()))
                                        .toList())
                        .toMatrix(),
                Stream.of(found).allMatch(NarrowFeatures::resolved));
    }

    /** Searches a box, for a field that knows its {@link Variation}. */
    public static NarrowFeatures of(Dynamics field, Box box, Work work) {
        return along(
                IntStream.range(0, box.dimension()).boxed().toList(),
                HALVINGS_PER_STATE * box.dimension(),
                field,
                box,
                work);
    }

    private static NarrowFeatures along(List<Integer> axes, int mostHalvings, Dynamics field, Box box, Work work) {
        int d = box.dimension();
        Vector middle = Scaling.of(box).origin();
        Function<Vector, double[]> corner = wall ->
                Vector.of(d, k -> (axes.contains(k) ? wall : middle).get(k)).toArray();
        PriorityQueue<Cell> cells =
                new PriorityQueue<>(Comparator.comparingDouble(Cell::hidden).reversed());
        cells.add(Cell.of(corner.apply(box.lower()), corner.apply(box.upper()), field, box));
        for (int halvings = 0; halvings < mostHalvings && cells.element().hidden() > NEGLIGIBLE; halvings++) {
            work.checkpoint();
            cells.addAll(cells.remove().halves(field, box));
        }
        List<Cell> narrow = cells.stream()
                .filter(cell -> axes.stream()
                        .anyMatch(k -> cell.upper()[k] - cell.lower()[k]
                                < (axes.size() < d ? NARROW_IN_A_TERM : NARROW) * box.width(k)))
                .toList();
        int[] some = Indices.spread(narrow.size(), STATES_PER_STATE * axes.size());
        // At random within its cell, since all the cells of a ridge have the same middle along it.
        SplittableRandom random = new SplittableRandom(1);
        return new NarrowFeatures(
                Matrix.of(some.length, d, (i, k) -> {
                    Cell cell = narrow.get(some[i]);
                    return cell.lower()[k] + random.nextDouble() * (cell.upper()[k] - cell.lower()[k]);
                }),
                cells.element().hidden() < STRONG);
    }
}
