package io.basin.field.sample;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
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
 * @param origins where in the recording each sample comes from
 * @param velocities for each state, the state that is exactly its derivative, or −1
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Samples(
        double[][] sites,
        double[][] values,
        double[][] variances,
        double[][] biases,
        double[][] paths,
        Origins origins,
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
        int[] runs = new int[stretches.get(0).times().size() == 0 ? 0 : ones.length];
        int from = 0;
        for (Recording.Stretch stretch : stretches) {
            Arrays.fill(runs, from, from + stretch.times().size(), stretch.run());
            from += stretch.times().size();
        }
        return new Samples(
                sites,
                values,
                Collections.nCopies(d, ones).toArray(double[][]::new),
                new double[0][],
                new double[0][],
                new Origins(
                        IntStream.range(0, ones.length).toArray(),
                        new int[0],
                        runs,
                        join(stretches, Recording.Stretch::times),
                        new double[0]),
                IntStream.range(0, d).map(k -> sameColumn(values[k], sites, k)).toArray());
    }

    private static double[] join(List<Recording.Stretch> stretches, Function<Recording.Stretch, Vector> part) {
        double[] joined =
                new double[stretches.stream().map(part).mapToInt(Vector::size).sum()];
        int at = 0;
        for (Recording.Stretch stretch : stretches) {
            Vector values = part.apply(stretch);
            for (int i = 0; i < values.size(); i++) {
                joined[at++] = values.get(i);
            }
        }
        return joined;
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
        return runs().length > 0;
    }

    public int[] runs() {
        return origins.runs();
    }

    public double[] times() {
        return origins.times();
    }

    /** Returns the smallest box around the sites, or nothing if they do not spread along every axis. */
    public Optional<Box> box() {
        double[][] corners = new double[dimension()][];
        for (int k = 0; k < corners.length; k++) {
            double low = sites[k][0];
            double high = low;
            for (double x : sites[k]) {
                low = x < low ? x : low;
                high = x > high ? x : high;
            }
            corners[k] = new double[] {low, high};
        }
        return Boxes.around(PointSets.toMatrix(corners));
    }

    /** Returns the states whose derivatives are to be learned. */
    public int[] unknown() {
        return PointSets.where(dimension(), k -> velocities[k] < 0);
    }

    public Samples select(int[] indices) {
        // States that share their variances go on sharing them.
        IdentityHashMap<double[], double[]> chosen = new IdentityHashMap<>();
        return new Samples(
                PointSets.select(sites, indices),
                PointSets.select(values, indices),
                Arrays.stream(variances)
                        .map(row -> chosen.computeIfAbsent(row, all -> PointSets.select(all, indices)))
                        .toArray(double[][]::new),
                PointSets.select(biases, indices),
                PointSets.select(paths, indices),
                origins.select(indices),
                velocities);
    }

    public Samples withVariances(double[][] others) {
        return new Samples(sites, values, others, biases, paths, origins, velocities);
    }

    /** Returns the same samples with every component left to the learner. */
    public Samples withNothingExact() {
        return new Samples(
                sites,
                values,
                variances,
                biases,
                paths,
                origins,
                Arrays.stream(velocities).map(j -> -1).toArray());
    }

    public Samples scaled(Scaling scaling) {
        return new Samples(
                divided(sites, scaling, true),
                divided(values, scaling, false),
                variances,
                divided(biases, scaling, false),
                divided(paths, scaling, true),
                origins,
                velocities);
    }

    private static double[][] divided(double[][] rows, Scaling scaling, boolean shifted) {
        double[][] scaled = new double[rows.length][];
        for (int k = 0; k < rows.length; k++) {
            double origin = shifted ? scaling.origin().get(k % scaling.origin().size()) : 0;
            double scale = scaling.scale().get(k % scaling.scale().size());
            scaled[k] = new double[rows[k].length];
            for (int i = 0; i < scaled[k].length; i++) {
                scaled[k][i] = (rows[k][i] - origin) / scale;
            }
        }
        return scaled;
    }

    /** Returns which states the samples were seen near: along a trajectory, that is all of each window. */
    public DataSupport support(Box box) {
        int d = dimension();
        int each = paths.length / d;
        if (each == 0) {
            return new DataSupport(PointSets.toMatrix(sites), runs(), box);
        }
        return new DataSupport(
                Matrix.of(each * size(), d, (i, k) -> paths[i % each * d + k][i / each]),
                IntStream.range(0, each * size()).map(i -> runs()[i / each]).toArray(),
                box);
    }

    /** As the other {@code support}, for windows and also for some more paths, each a list of states in order of time. */
    public DataSupport support(Box box, List<List<double[]>> others) {
        int d = dimension();
        List<double[]> states = new ArrayList<>();
        IntStream.Builder pieces = IntStream.builder();
        for (int i = 0; i < size(); i++) {
            double[] path = PointSets.point(paths, i);
            for (int from = 0; from < path.length; from += d) {
                states.add(Arrays.copyOfRange(path, from, from + d));
                pieces.add(runs()[i]);
            }
        }
        for (int p = 0; p < others.size(); p++) {
            for (double[] state : others.get(p)) {
                states.add(state);
                pieces.add(-1 - p);
            }
        }
        return new DataSupport(
                PointSets.toMatrix(PointSets.of(d, states)), pieces.build().toArray(), box);
    }

    /** Returns an order that depends on the samples alone: by each state in turn, and then by each derivative. */
    public int[] canonicalOrder() {
        return RowOrder.of(Stream.of(sites, values).flatMap(Arrays::stream).toArray(double[][]::new));
    }
}
