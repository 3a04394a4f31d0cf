package io.basin.trial;

import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The scores of some innovations, summed over the cells of a grid. The scores of one pass through a cell are taken to be fully
 * correlated, and those of different passes or samples not at all.
 */
final class Cells {
    private final int[] known;
    private final long[] keys;
    private final Map<Long, double[]> sums = new LinkedHashMap<>();
    private final int columns;
    private final int terms;
    private int passes;

    /**
     * Some instants in one cell.
     *
     * @param promise by about how many standard deviations their scores stand out
     * @param sloped whether that is with their first moments
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Cell(int[] members, double promise, boolean sloped) {}

    /**
     * Takes the places and the scores of all instants.
     *
     * @param offset the share of a side by which the grid is moved
     * @param slopes along how many axes the scores' first moments count too
     */
    Cells(
            Innovations data,
            int[] known,
            Points places,
            Points scores,
            Points spreads,
            double side,
            double offset,
            int slopes) {
        this.columns = scores.dimension();
        this.terms = 1 + slopes;
        this.known = known;
        this.keys = new long[known.length];
        for (double[] axis : places.axes()) {
            for (int j = 0; j < keys.length; j++) {
                keys[j] = 1_000_003 * keys[j] + Math.round(axis[known[j]] / side + offset);
            }
        }
        double[] factors = new double[keys.length];
        for (int from = 0, to = 0; from < keys.length; from = to, passes++) {
            do {
                to++;
            } while (to < keys.length && keys[to] == keys[from] && data.follows(known[to]));
            double[] own = sums.computeIfAbsent(keys[from], any -> new double[2 * columns * terms]);
            for (int term = 0; term < terms; term++) {
                for (int j = from; j < to; j++) {
                    double place = term == 0 ? 0 : places.get(known[j], term - 1) / side + offset;
                    factors[j] = term == 0 ? 1 : place - Math.round(place);
                }
                for (int c = 0; c < columns; c++) {
                    double spread = 0;
                    for (int j = from; j < to; j++) {
                        own[2 * (term * columns + c)] += factors[j] * scores.get(known[j], c);
                        spread += Math.abs(factors[j]) * spreads.get(known[j], c);
                    }
                    own[2 * (term * columns + c) + 1] += spread * spread;
                }
            }
        }
    }

    /** Returns the number of cells that have data. */
    int size() {
        return sums.size();
    }

    /** Says whether a finer grid would show nothing more: most steps cross into another cell, or most samples have their own. */
    boolean isFinest(boolean steps) {
        return 2 * (steps ? passes : size()) > keys.length;
    }

    /** Returns so many of the cells that stand out most, with their first moments or without. */
    List<Cell> best(int count, boolean sloped) {
        int used = columns * (sloped ? terms : 1);
        List<Long> all = List.copyOf(sums.keySet());
        double[] squares =
                sums.values().stream().mapToDouble(own -> -squares(own, used)).toArray();
        return Arrays.stream(Indices.order(squares))
                .limit(count)
                .mapToObj(cell -> {
                    long key = all.get(cell);
                    return new Cell(
                            Arrays.stream(Indices.where(keys.length, j -> keys[j] == key))
                                    .map(j -> known[j])
                                    .toArray(),
                            Gaussian.ofChiSquared(-squares[cell], used),
                            sloped);
                })
                .toList();
    }

    /** Takes sums that are each followed by their variance. */
    private static double squares(double[] own, int count) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += own[2 * j] * own[2 * j] / (own[2 * j + 1] + Double.MIN_NORMAL);
        }
        return sum;
    }
}
