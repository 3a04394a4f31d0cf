package io.basin.core.kernel;

import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The columns of a pivoted Cholesky factorisation, before they are scaled. One at a time, each would read the whole factor
 * from memory. So the next pivots are foretold from the likeliest points, and their columns share one pass.
 */
final class PivotColumns {
    private static final int AHEAD = 24;

    /** From this rank a pass is worth sharing between threads. */
    private static final int SHARED_RANK = 200;

    /** One point in so many is among the likeliest. */
    private static final int SHORTLIST = 12;

    private final RadialProfile kernel;
    private final Points points;
    private final double[][] factor;
    private final double[] left;
    private final Work work;

    /** Columns by their pivot, from which the first {@link #done} of the factor have been taken. */
    private final Map<Integer, double[]> ready = new HashMap<>();

    private int done;

    /** Takes the factor and what it leaves of the diagonal, which the caller keeps up. */
    PivotColumns(RadialProfile kernel, Points points, double[][] factor, double[] left, Work work) {
        this.work = work;
        this.kernel = kernel;
        this.points = points;
        this.factor = factor;
        this.left = left;
    }

    /** Near-ties go to the earlier point, so that rounding does not choose the centres. */
    static int pivot(double[] left) {
        int pivot = 0;
        for (int i = 0; i < left.length; i++) {
            pivot = left[i] > left[pivot] * (1 + 1e-9) ? i : pivot;
        }
        return pivot;
    }

    /** Returns what the first so many columns of the factor leave of a pivot's column of the kernel matrix. */
    double[] column(int rank, int pivot) {
        if (!ready.containsKey(pivot)) {
            prepare(
                    rank,
                    IntStream.concat(IntStream.of(pivot), foretold(rank))
                            .distinct()
                            .toArray());
        }
        double[] column = Objects.requireNonNull(ready.remove(pivot));
        subtract(factor, done, rank, pivot, column);
        return column;
    }

    private IntStream foretold(int rank) {
        double least = Indices.quantile(left, 1 - 1.0 / SHORTLIST);
        int[] likely = Indices.where(left.length, i -> left[i] > least);
        Points some = points.select(likely);
        double[] rest = Indices.select(left, likely);
        double[][] small = new double[rank + AHEAD][];
        IntStream.range(0, rank).forEach(j -> small[j] = Indices.select(factor[j], likely));
        IntStream.Builder pivots = IntStream.builder();
        for (int m = rank; m < small.length && likely.length > 0; m++) {
            int pivot = pivot(rest);
            if (!(rest[pivot] > least)) {
                break;
            }
            small[m] = kernelColumn(some, pivot);
            subtract(small, 0, m, pivot, small[m]);
            Loops.scale(1 / Math.sqrt(rest[pivot]), small[m]);
            Loops.addProduct(-1, small[m], small[m], rest);
            pivots.add(likely[pivot]);
        }
        return pivots.build();
    }

    private void prepare(int rank, int[] pivots) {
        ready.clear();
        done = rank;
        double[][] columns = new double[pivots.length][];
        int shares = rank < SHARED_RANK ? 1 : 2;
        work.forEach(shares, share -> {
            int[] own = Indices.where(pivots.length, i -> i % shares == share);
            Arrays.stream(own).forEach(i -> columns[i] = kernelColumn(points, pivots[i]));
            for (int from = 0; from < rank; from += AHEAD) {
                for (int i : own) {
                    subtract(factor, from, Math.min(rank, from + AHEAD), pivots[i], columns[i]);
                }
            }
        });
        IntStream.range(0, pivots.length).forEach(i -> ready.put(pivots[i], columns[i]));
    }

    private double[] kernelColumn(Points at, int pivot) {
        double[] r = new double[at.size()];
        double[] column = new double[at.size()];
        Loops.distances(at.axes(), at.point(pivot), r);
        kernel.values(r, r.length, column);
        return column;
    }

    private static void subtract(double[][] factor, int from, int to, int pivot, double[] column) {
        if (from < to) {
            Loops.addCombination(
                    IntStream.range(from, to)
                            .mapToDouble(j -> -factor[j][pivot])
                            .toArray(),
                    Arrays.copyOfRange(factor, from, to),
                    column);
        }
    }
}
