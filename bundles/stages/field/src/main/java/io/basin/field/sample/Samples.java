package io.basin.field.sample;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * States with noisy derivatives. Any inputs follow the states, as states that are known not to change.
 *
 * @param sites the states
 * @param values their derivatives
 * @param variances the derivatives' variances, up to a factor for each state
 * @param biases estimates of their systematic errors; or no rows, if there are none
 * @param origins where in the recording each sample comes from
 * @param velocities for each state, the state that is exactly its derivative, or −1; and for each input, itself
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Samples(Points sites, Points values, Points variances, Points biases, Origins origins, int[] velocities) {

    /** A derivative column is another state if they agree to this share of its size, as in a single-precision file. */
    private static final double SAME_COLUMN = 1e-6;

    /** Returns the rows of a recording whose derivatives were measured. */
    public static Samples measured(Recording recording) {
        List<Recording.Stretch> stretches = recording.stretches();
        int d = recording.columns().size();
        Points sites = Points.byAxis(
                d, k -> join(stretches, stretch -> stretch.states().column(k)));
        Points values = Points.byAxis(
                d, k -> join(stretches, stretch -> stretch.derivatives().column(k)));
        double[] ones = new double[sites.size()];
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
                        Points.byAxis(d, k -> ones),
                        Points.NONE,
                        new Origins(
                                IntStream.range(0, ones.length).toArray(),
                                runs,
                                join(stretches, Recording.Stretch::times)),
                        IntStream.range(0, d)
                                .map(k -> sameColumn(values.axis(k), sites, k))
                                .toArray())
                .withInputs(Points.byAxis(
                        recording.inputs().size(),
                        k -> join(stretches, stretch -> stretch.inputs().column(k))));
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

    private static int sameColumn(double[] derivative, Points sites, int own) {
        double tolerance = SAME_COLUMN * Loops.norm(derivative) / Math.sqrt(derivative.length);
        return IntStream.range(0, sites.dimension())
                .filter(j -> j != own
                        && IntStream.range(0, derivative.length)
                                .allMatch(i -> Math.abs(derivative[i] - sites.get(i, j)) < tolerance))
                .findFirst()
                .orElse(-1);
    }

    public int size() {
        return sites.size();
    }

    public int dimension() {
        return sites.dimension();
    }

    /** Returns the number of states, without the inputs. */
    public int states() {
        return Indices.where(dimension(), k -> velocities[k] != k).length;
    }

    public Samples withInputs(Points inputs) {
        int m = inputs.dimension();
        Points zeros = Points.zeros(m, size());
        return new Samples(
                sites.withAxes(inputs),
                values.withAxes(zeros),
                variances.withAxes(Points.filled(m, size(), 1)),
                biases.dimension() == 0 ? biases : biases.withAxes(zeros),
                origins,
                IntStream.concat(Arrays.stream(velocities), IntStream.range(dimension(), dimension() + m))
                        .toArray());
    }

    public Samples withBiases(Points others) {
        return new Samples(sites, values, variances, others, origins, velocities);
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
            double low = sites.get(0, k);
            double high = low;
            for (double x : sites.axis(k)) {
                low = x < low ? x : low;
                high = x > high ? x : high;
            }
            corners[k] = new double[] {low, high};
        }
        return Boxes.around(Points.byAxis(corners).toMatrix());
    }

    /** Returns the states whose derivatives are to be learned. */
    public int[] unknown() {
        return Indices.where(dimension(), k -> velocities[k] < 0);
    }

    public Samples select(int[] indices) {
        // States that share their variances go on sharing them.
        IdentityHashMap<double[], double[]> chosen = new IdentityHashMap<>();
        return new Samples(
                sites.select(indices),
                values.select(indices),
                Points.byAxis(Arrays.stream(variances.axes())
                        .map(row -> chosen.computeIfAbsent(row, all -> Indices.select(all, indices)))
                        .toArray(double[][]::new)),
                biases.select(indices),
                origins.select(indices),
                velocities);
    }

    public Samples withVariances(Points others) {
        return new Samples(sites, values, others, biases, origins, velocities);
    }

    /** Returns the same samples with every component left to the learner. */
    public Samples withNothingExact() {
        return new Samples(
                sites,
                values,
                variances,
                biases,
                origins,
                IntStream.range(0, dimension())
                        .map(k -> velocities[k] == k ? k : -1)
                        .toArray());
    }

    public Samples scaled(Scaling scaling) {
        return new Samples(
                divided(sites, scaling, true),
                divided(values, scaling, false),
                variances,
                divided(biases, scaling, false),
                origins,
                velocities);
    }

    private static Points divided(Points rows, Scaling scaling, boolean shifted) {
        return Points.byAxis(rows.dimension(), k -> {
            double origin = shifted ? scaling.origin().get(k) : 0;
            double scale = scaling.scale().get(k);
            return Arrays.stream(rows.axis(k)).map(x -> (x - origin) / scale).toArray();
        });
    }

    /** Returns an order that depends on the samples alone: by each state in turn, and then by each derivative. */
    public int[] canonicalOrder() {
        return RowOrder.of(
                Stream.of(sites.axes(), values.axes()).flatMap(Arrays::stream).toArray(double[][]::new));
    }
}
