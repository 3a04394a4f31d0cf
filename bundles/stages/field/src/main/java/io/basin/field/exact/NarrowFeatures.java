package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Variation;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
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

    private static final double NARROWEST = 1e-9;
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

    /** Searches a box, for a field that knows its {@link Variation}. */
    public static NarrowFeatures of(Dynamics field, Box box, Work work) {
        int d = box.dimension();
        PriorityQueue<Cell> cells =
                new PriorityQueue<>(Comparator.comparingDouble(Cell::hidden).reversed());
        cells.add(Cell.of(box.lower().toArray(), box.upper().toArray(), field, box));
        for (int halvings = 0;
                halvings < HALVINGS_PER_STATE * d && cells.element().hidden() > NEGLIGIBLE;
                halvings++) {
            work.checkpoint();
            cells.addAll(cells.remove().halves(field, box));
        }
        List<Cell> narrow = cells.stream()
                .filter(cell ->
                        IntStream.range(0, d).anyMatch(k -> cell.upper()[k] - cell.lower()[k] < NARROW * box.width(k)))
                .toList();
        int[] some = Indices.spread(narrow.size(), STATES_PER_STATE * d);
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
