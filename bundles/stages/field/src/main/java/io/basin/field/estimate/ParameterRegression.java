package io.basin.field.estimate;

import io.basin.core.regression.Dense;
import java.util.function.DoubleFunction;
import io.basin.core.numerics.Indices;
import java.util.function.IntFunction;
import io.basin.api.Matrix;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;

/**
 * The regression of an estimate's standardised innovations on its parameters, each measured in some unit. The regressors are central
 * differences of the whole filter, whose gains change with the parameters too. Without that, a combination that changes nothing, such
 * as the scale of a hidden state, would seem to be fixed by the log. For the same reason the noise and the first states are left free.
 */
final class ParameterRegression {
    /** The steps of the differences: in a parameter's unit, long enough to pass over a kink; and in the logarithm of a noise. */
    private static final double STEP = 1e-3;

    private static final double NOISE_STEP = 0.02;

    /** The logarithm of a noise that the log hardly shows is free by about this much. */
    private static final double NOISE_FREEDOM = 3;

    private final Estimate estimate;
    private final UnaryOperator<DenseMatrix> products;
    private final int size;

    /** Those of the innovations, one column after another. */
    private final double[] variances;

    /** For each parameter in turn, its regressor at the readings of each column. */
    private final Changes parts;

    /** Takes a way to A Aᵀ. */
    ParameterRegression(
            Estimate estimate, StateLayout layout, Vector parameters, Vector units, UnaryOperator<DenseMatrix> products) {
        this.estimate = estimate;
        this.products = products;
        this.size = parameters.size();
        KalmanFilter filter = estimate.filtered.filter();
        this.variances = Indices.join(List.of(filter.diffuse().innovations(estimate.setting.work()).variances().axes()));
        List<double[]> ofNoise = IntStream.range(0, filter.noise.logarithms().length)
                .mapToObj(j -> regressor(NOISE_STEP, step -> {
                    double[] moved = filter.noise.logarithms();
                    moved[j] += step;
                    return filter.with(filter.noise.with(moved));
                }))
                .toList();
        List<Changes> all = new ArrayList<>();
        int n = estimate.timeline().size();
        for (int j = 0; j < size; j++) {
            int parameter = j;
            double[] own = beyond(ofNoise, regressor(STEP, step -> {
                Vector moved = Vector.of(size, k -> parameters.get(k) + (k == parameter ? step * units.get(k) : 0));
                return estimate.filterOf(layout.field(moved), layout.observation(moved));
            }));
            IntStream.range(0, filter.readings.columns())
                    .forEach(c -> all.add(Changes.of(List.of(filter.chains() + c), 1, (from, to) ->
                            new double[][] {Arrays.copyOfRange(own, c * n + from, c * n + to)})));
        }
        this.parts = Changes.joined(all);
    }

    /** Returns how the standardised innovations fall along a path of filters, one column after another. */
    private double[] regressor(double step, DoubleFunction<KalmanFilter> path) {
        DoubleFunction<double[]> innovations = along ->
                Indices.join(List.of(path.apply(along).diffuse().innovations(estimate.setting.work()).values().axes()));
        double[] down = innovations.apply(-step);
        double[] up = innovations.apply(step);
        Arrays.setAll(down, i -> variances[i] > 0 ? (down[i] - up[i]) / (2 * step * Math.sqrt(variances[i])) : 0);
        return down;
    }

    /** Takes from a regressor what some others can do as well. */
    private static double[] beyond(List<double[]> others, double[] regressor) {
        int count = others.size();
        IntFunction<double[]> row = j -> j < count ? others.get(j) : regressor;
        Sweep fit = new Sweep(
                Dense.of(Matrix.of(
                                count + 1,
                                count + 1,
                                (i, j) -> Loops.dot(row.apply(i), row.apply(j))
                                        + (i == j ? 1 / (NOISE_FREEDOM * NOISE_FREEDOM) : 0))
                        .toColumnArrays()),
                0);
        fit.enter(IntStream.range(0, count).toArray());
        IntStream.range(0, count).forEach(j -> Loops.addScaled(-fit.coefficient(j), others.get(j), regressor));
        return regressor;
    }

    /** Returns the sums of the parameters' regressors, then of those of some other changes, and last of the innovations. */
    Regressors.Sums sums(Changes others, int from, int to) {
        Regressors.Sums whole = Regressors.sums(
                estimate.filtered, Changes.joined(List.of(parts, others)), from, to, products, estimate.setting.work());
        int count = parts.columns().length;
        int[] places = IntStream.range(0, whole.gram().rows())
                .map(j -> j < count ? j * size / count : j - count + size)
                .toArray();
        int order = places[places.length - 1] + 1;
        DenseMatrix gram = new DenseMatrix(order, order);
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                gram.data()[places[i] * order + places[j]] += whole.gram().get(i, j);
            }
        }
        List<double[]> clusters = new ArrayList<>();
        for (double[] cluster : whole.clusters()) {
            double[] own = new double[order - 1];
            IntStream.range(0, cluster.length).forEach(j -> own[places[j]] += cluster[j]);
            clusters.add(own);
        }
        return new Regressors.Sums(gram, clusters, whole.count());
    }

    Regressors.Sums sums() {
        return sums(Changes.joined(List.of()), 0, estimate.timeline().size());
    }

    /**
     * Returns the innovations, in whose regressions the parameters are left free.
     *
     * @param prior the precision of the parameters, in their units
     * @param dispersion the factor by which the innovations' variance, and their correlation, raise that of a fit
     */
    Innovations innovations(RealMatrix prior, double dispersion) {
        return new Linearised(estimate, products, dispersion)
                .innovations(estimate.field())
                .with((changes, from, to) -> {
                    DenseMatrix gram = sums(changes, from, to).gram();
                    Loops.scale(1 / dispersion, gram.data());
                    for (int j = 0; j < size * size; j++) {
                        gram.data()[j / size * gram.columns() + j % size] += prior.getEntry(j / size, j % size);
                    }
                    Sweep free = new Sweep(gram, 0);
                    free.enter(IntStream.range(0, size).toArray());
                    return free.of(IntStream.range(size, gram.rows() - 1).toArray())
                            .products();
                });
    }
}
