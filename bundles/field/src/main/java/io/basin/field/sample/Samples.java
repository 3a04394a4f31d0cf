package io.basin.field.sample;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.internal.math.DataSupport;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import io.basin.internal.stage.Recording;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * States with noisy derivatives. Every array is indexed by state and then by sample.
 *
 * @param sites the states
 * @param values their derivatives
 * @param variances the derivatives' variances, up to a factor for each state
 * @param biases estimates of their systematic errors; or no rows, if there are none
 * @param paths states along the window that each sample was taken from, one after another; or no rows
 * @param runs the run of each sample; or empty, if the samples are unrelated
 * @param times the time of each sample; or empty likewise
 * @param velocities for each state, the state that is exactly its derivative, or −1
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Samples(
        double[][] sites,
        double[][] values,
        double[][] variances,
        double[][] biases,
        double[][] paths,
        int[] runs,
        double[] times,
        int[] velocities) {

    /** A derivative column is another state if they agree to this share of its size, as in a single-precision file. */
    private static final double SAME_COLUMN = 1e-6;

    /** Returns the rows of a recording whose derivatives were measured. */
    public static Samples measured(Recording recording) {
        List<Recording.Stretch> stretches = recording.stretches();
        int d = recording.columns().size();
        double[][] sites = new double[d][];
        double[][] values = new double[d][];
        Arrays.setAll(sites, k -> join(stretches, stretch -> stretch.states().column(k)));
        Arrays.setAll(
                values, k -> join(stretches, stretch -> stretch.derivatives().column(k)));
        double[] ones = new double[PointSets.size(sites)];
        Arrays.fill(ones, 1);
        return new Samples(
                sites,
                values,
                Collections.nCopies(d, ones).toArray(double[][]::new),
                new double[0][],
                new double[0][],
                stretches.stream()
                        .flatMapToInt(stretch -> IntStream.generate(stretch::run)
                                .limit(stretch.times().size()))
                        .toArray(),
                join(stretches, Recording.Stretch::times),
                IntStream.range(0, d).map(k -> sameColumn(values[k], sites, k)).toArray());
    }

    private static double[] join(List<Recording.Stretch> stretches, Function<Recording.Stretch, Vector> part) {
        return stretches.size() == 1
                ? part.apply(stretches.get(0)).toArray()
                : stretches.stream().map(part).flatMapToDouble(Vector::stream).toArray();
    }

    private static int sameColumn(double[] derivative, double[][] sites, int own) {
        double tolerance = SAME_COLUMN * Loops.norm(derivative) / Math.sqrt(derivative.length);
        return IntStream.range(0, sites.length)
                .filter(j -> j != own
                        && IntStream.range(0, derivative.length)
                                .allMatch(i -> Math.abs(derivative[i] - sites[j][i]) < tolerance))
                .findFirst()
                .orElse(-1);
    }

    public int size() {
        return PointSets.size(sites);
    }

    public int dimension() {
        return sites.length;
    }

    public boolean hasRuns() {
        return runs.length > 0;
    }

    /** Returns the states whose derivatives are to be learned. */
    public int[] unknown() {
        return PointSets.where(dimension(), k -> velocities[k] < 0);
    }

    public Samples select(int[] indices) {
        return new Samples(
                PointSets.select(sites, indices),
                PointSets.select(values, indices),
                PointSets.select(variances, indices),
                PointSets.select(biases, indices),
                PointSets.select(paths, indices),
                hasRuns() ? Arrays.stream(indices).map(i -> runs[i]).toArray() : runs,
                hasRuns() ? PointSets.select(times, indices) : times,
                velocities);
    }

    public Samples withVariances(double[][] others) {
        return new Samples(sites, values, others, biases, paths, runs, times, velocities);
    }

    /** Returns the same samples with every component left to the learner. */
    public Samples withNothingExact() {
        return new Samples(
                sites,
                values,
                variances,
                biases,
                paths,
                runs,
                times,
                Arrays.stream(velocities).map(j -> -1).toArray());
    }

    public Samples scaled(Scaling scaling) {
        return new Samples(
                divided(sites, scaling, true),
                divided(values, scaling, false),
                variances,
                divided(biases, scaling, false),
                divided(paths, scaling, true),
                runs,
                times,
                velocities);
    }

    private static double[][] divided(double[][] rows, Scaling scaling, boolean shifted) {
        double[][] scaled = new double[rows.length][];
        for (int k = 0; k < rows.length; k++) {
            double origin = shifted ? scaling.origin().get(k % scaling.origin().size()) : 0;
            double scale = scaling.scale().get(k % scaling.scale().size());
            scaled[k] = Arrays.stream(rows[k]).map(x -> (x - origin) / scale).toArray();
        }
        return scaled;
    }

    /** Returns which states the samples were seen near: along a trajectory, that is all of each window. */
    public DataSupport support(Box box) {
        int d = dimension();
        int each = paths.length / d;
        if (each == 0) {
            return new DataSupport(PointSets.toMatrix(sites), runs, box);
        }
        return new DataSupport(
                Matrix.of(each * size(), d, (i, k) -> paths[i % each * d + k][i / each]),
                IntStream.range(0, each * size()).map(i -> runs[i / each]).toArray(),
                box);
    }

    /** Returns an order that depends on the samples alone: by each state in turn, and then by each derivative. */
    public int[] canonicalOrder() {
        int[] order = PointSets.order(sites[0]);
        Comparator<Integer> rest = Stream.of(sites, values)
                .flatMap(Arrays::stream)
                .map(row -> Comparator.<Integer>comparingDouble(i -> row[i]))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
        for (int from = 0, to = 1; from < order.length; from = to++) {
            while (to < order.length && sites[0][order[to]] == sites[0][order[from]]) {
                to++;
            }
            if (to - from > 1) {
                int[] tied = Arrays.stream(order, from, to)
                        .boxed()
                        .sorted(rest)
                        .mapToInt(i -> i)
                        .toArray();
                System.arraycopy(tied, 0, order, from, tied.length);
            }
        }
        return order;
    }
}
