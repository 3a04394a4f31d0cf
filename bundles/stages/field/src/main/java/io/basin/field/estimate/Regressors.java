package io.basin.field.estimate;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.innovations.Changes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What changes of the field do to a filter's standardised innovations. With S the sensitivity of the filter's state,
 * S ← A S + h B δ over a step and S ← S − K C S at a reading, whose regressor is C S over its standard deviation. So each
 * reading is a linear measurement of the field. Changes are numbered by chain, and after the chains by a column of the log:
 * those are that column's regressors as they stand.
 */
final class Regressors {
    /** Readings are summed in clusters of so many instants, within which their errors may be correlated. */
    private static final int CLUSTER = 64;

    /** Fixed, so that the order of the sums does not depend on the number of cores. */
    private static final int PARTS = 4;

    /**
     * The sums of a regression.
     *
     * @param gram of the products of the regressors, and last of the standardised innovations
     * @param clusters for each cluster of readings, its part of the last row of those
     * @param count the number of readings
     */
    record Sums(DenseMatrix gram, List<double[]> clusters, int count) {
        /** Returns the sums of the first so many regressors. The others join the innovations, of which only a share counts. */
        Sums folded(int size, double share) {
            int last = gram.rows() - 1;
            double[] target = new double[last + 1];
            for (int j = size; j <= last; j++) {
                Loops.addScaled(j < last ? 1 : share, gram.data(), j * gram.columns(), last + 1, target);
            }
            DenseMatrix folded = new DenseMatrix(size + 1, size + 1);
            for (int i = 0; i < size; i++) {
                System.arraycopy(gram.data(), i * gram.columns(), folded.data(), i * (size + 1), size);
                folded.set(i, size, target[i]);
                folded.set(size, i, target[i]);
            }
            folded.set(size, size, Arrays.stream(target, size, last).sum() + share * target[last]);
            return new Sums(
                    folded,
                    clusters.stream().map(own -> Arrays.copyOf(own, size)).toList(),
                    count);
        }
    }

    private final Filtered filtered;
    private final KalmanFilter filter;
    private final Transitions motion;
    private final Changes changes;
    private final int[] columns;
    private final int size;

    /** For each column of the log, the changes that are given as its regressors. */
    private final int[][] given;

    private Regressors(Filtered filtered, Changes changes) {
        this.filtered = filtered;
        this.filter = filtered.filter();
        this.motion = filter.motion;
        this.changes = changes;
        this.columns = changes.columns();
        this.size = columns.length;
        this.given = IntStream.range(0, filter.readings.columns())
                .mapToObj(c -> Indices.where(size, j -> columns[j] == filter.chains() + c))
                .toArray(int[][]::new);
    }

    /** Sums over the pieces that start from one instant up to another. It takes a way to A Aᵀ. */
    static Sums sums(
            Filtered filtered, Changes changes, int from, int to, UnaryOperator<DenseMatrix> products, Work work) {
        Regressors regressors = new Regressors(filtered, changes);
        Timeline timeline = regressors.motion.timeline;
        int[] pieces = IntStream.rangeClosed(timeline.pieceOf(from), timeline.pieceOf(to - 1))
                .toArray();
        int order = regressors.size + 1;
        List<Sums> parts = Stream.generate(() -> new Sums(new DenseMatrix(order, order), new ArrayList<>(), 0))
                .limit(Math.min(PARTS, pieces.length))
                .toList();
        work.forEach(parts.size(), part -> {
            for (int j = part; j < pieces.length; j += PARTS) {
                regressors.add(timeline.from(pieces[j]), timeline.to(pieces[j]), parts.get(part), products, work);
            }
        });
        DenseMatrix gram = new DenseMatrix(order, order);
        parts.forEach(part -> Loops.addScaled(1, part.gram().data(), gram.data()));
        return new Sums(
                gram,
                parts.stream().flatMap(part -> part.clusters().stream()).toList(),
                Arrays.stream(pieces)
                        .map(piece -> filtered.innovations().count(timeline.from(piece), timeline.to(piece)))
                        .sum());
    }

    private void add(int first, int end, Sums sums, UnaryOperator<DenseMatrix> products, Work work) {
        int read = filtered.innovations().values().dimension();
        double[][] s = new double[filter.n][size];
        double[][] next = new double[motion.d][size];
        double[] change = new double[size];
        double[] regressor = new double[size];
        for (int from = first; from < end; from += Points.BLOCK) {
            work.checkpoint();
            int to = Math.min(end, from + Points.BLOCK);
            double[][] values = changes.values(from, to);
            DenseMatrix block = new DenseMatrix(size + 1, filtered.innovations().count(from, to));
            for (int i = from, row = 0; i < to; i++) {
                if ((i - first) % CLUSTER == 0) {
                    sums.clusters().add(new double[size]);
                }
                if (filter.restarts(i)) {
                    Arrays.stream(s).forEach(line -> Arrays.fill(line, 0));
                }
                for (int j = 0; j < size; j++) {
                    change[j] = values[j][i - from];
                }
                for (int c = 0; c < read; c++) {
                    if (!filtered.innovations().has(i, c)) {
                        continue;
                    }
                    double innovation = measure(i, c, change, s, regressor);
                    Loops.addScaled(
                            innovation,
                            regressor,
                            sums.clusters().get(sums.clusters().size() - 1));
                    for (int j = 0; j < size; j++) {
                        block.set(j, row, regressor[j]);
                    }
                    block.set(size, row++, innovation);
                }
                step(i, change, s, next);
            }
            if (block.columns() > 0) {
                Loops.addScaled(1, products.apply(block).data(), sums.gram().data());
            }
        }
    }

    /** Updates the sensitivities at a reading, fills in its regressors, and returns its standardised innovation. */
    private double measure(int instant, int column, double[] change, double[][] s, double[] regressor) {
        int n = filter.n;
        Arrays.fill(regressor, 0);
        int[] states = filter.readings.states[column];
        for (int j = 0; j < states.length; j++) {
            Loops.addScaled(filter.readings.slopes[column][j][instant], s[states[j]], regressor);
        }
        if (n > motion.d) {
            Loops.addScaled(1, s[motion.d + column], regressor);
        }
        int at = (instant * filtered.innovations().values().dimension() + column) * n;
        for (int k = 0; k < n; k++) {
            Loops.addScaled(-filtered.gains()[at + k], regressor, s[k]);
        }
        double precision = 1 / Math.sqrt(filtered.innovations().variances().get(instant, column));
        Loops.scale(precision, regressor);
        for (int j : given[column]) {
            regressor[j] = change[j];
        }
        return precision * filtered.innovations().values().get(instant, column);
    }

    private void step(int instant, double[] change, double[][] s, double[][] next) {
        int d = motion.d;
        double[] gains = new double[filter.chains() + given.length];
        for (int k = 0; k < d; k++) {
            for (int c = 0; c < filter.chains(); c++) {
                gains[c] = motion.gain(instant, k, filter.learned(c));
            }
            for (int j = 0; j < size; j++) {
                // A sensitivity that has long been dying away would end as subnormal numbers, which are slow.
                next[k][j] = gains[columns[j]] * change[j] + 1e-100;
            }
            for (int l = 0; l < d; l++) {
                Loops.addScaled(motion.whole[(instant * d + k) * d + l], s[l], next[k]);
            }
        }
        for (int k = 0; k < d; k++) {
            double[] old = s[k];
            s[k] = next[k];
            next[k] = old;
        }
        for (int k = d; k < filter.n; k++) {
            Loops.scale(filter.kept(instant, k - d), s[k]);
        }
    }
}
