package io.basin.field.estimate;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.regression.Dense;
import io.basin.core.regression.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The regression of an estimate's standardised innovations on its parameters, each measured in some unit.
 *
 * <p>A combination that only scales a hidden state changes no reading, and must not seem to be fixed by them. So the regressors are central
 * differences of the whole filter, whose gains change with the parameters too. Its first states are diffuse, and the process noise of a
 * hidden state moves with the parameters so as to keep the innovations' variance.
 */
final class ParameterRegression {
    /** The step of the differences, which is long enough to pass over a kink. */
    private static final double STEP = 1e-3;

    /** A noise whose logarithm does less than this to that of the innovations' variances, in the sum of squares, does not move. */
    private static final double IDLE = 0.01;

    private final Estimate estimate;
    private final UnaryOperator<DenseMatrix> products;
    private final int size;

    /** Those of the innovations, one column after another: of the estimate's own filter, and of the diffuse one. */
    private final double[] variances;

    private final double[] diffuse;

    /** For each parameter in turn, its regressor at the readings of each column. */
    private final Changes parts;

    /** How the standardised innovations fall, and how the logarithms of their variances rise. */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    private record Slopes(double[] innovations, double[] variances) {}

    /** Takes a way to A Aᵀ. */
    ParameterRegression(
            Estimate estimate,
            StateLayout layout,
            Vector parameters,
            Vector units,
            UnaryOperator<DenseMatrix> products) {
        this.estimate = estimate;
        this.products = products;
        this.size = parameters.size();
        KalmanFilter filter = estimate.filtered.filter();
        this.variances = joined(estimate.filtered.innovations().variances());
        this.diffuse =
                joined(filter.diffuse().innovations(estimate.setting.work()).variances());
        List<Slopes> ofNoise = layout.hiddenChains().stream()
                .map(chain -> slopes(step -> filter.with(filter.noise.withProcess(chain, Math.exp(step)))))
                .toList();
        int n = estimate.timeline().size();
        this.parts = Changes.joined(IntStream.range(0, size)
                .mapToObj(j -> slopes(step -> {
                    Vector moved = Vector.of(size, k -> parameters.get(k) + (k == j ? step * units.get(k) : 0));
                    return estimate.filterOf(layout.field(moved), layout.observation(moved));
                }))
                .map(slopes -> keepingTheVariances(slopes, ofNoise))
                .flatMap(own -> IntStream.range(0, filter.readings.columns())
                        .mapToObj(c -> Changes.of(List.of(filter.chains() + c), 1, (from, to) ->
                                new double[][] {Arrays.copyOfRange(own, c * n + from, c * n + to)})))
                .toList());
    }

    private static double[] joined(Points byColumn) {
        return Indices.join(List.of(byColumn.axes()));
    }

    /** Follows a path of filters. The variances at a start are those of the first state, and have next to no weight. */
    private Slopes slopes(DoubleFunction<KalmanFilter> path) {
        PredictionErrors down = path.apply(-STEP).diffuse().innovations(estimate.setting.work());
        PredictionErrors up = path.apply(STEP).diffuse().innovations(estimate.setting.work());
        Function<Function<PredictionErrors, Points>, double[]> slope = part -> {
            double[] from = joined(part.apply(down));
            double[] to = joined(part.apply(up));
            Arrays.setAll(to, i -> diffuse[i] > 0 ? (to[i] - from[i]) / (2 * STEP) : 0);
            return to;
        };
        double[] ofValues = slope.apply(PredictionErrors::values);
        double[] ofVariances = slope.apply(PredictionErrors::variances);
        for (int i : Indices.where(diffuse.length, j -> diffuse[j] > 0)) {
            ofValues[i] /= -Math.sqrt(Math.max(diffuse[i], variances[i]));
            ofVariances[i] *= Math.min(1, variances[i] / diffuse[i]) / diffuse[i];
        }
        return new Slopes(ofValues, ofVariances);
    }

    /** Returns a parameter's regressor, with the change of some noises that best makes up for what it does to the variances. */
    private static double[] keepingTheVariances(Slopes parameter, List<Slopes> noises) {
        int count = noises.size();
        IntFunction<double[]> row = j -> (j < count ? noises.get(j) : parameter).variances();
        Sweep fit = new Sweep(
                Dense.of(Matrix.of(
                                count + 1,
                                count + 1,
                                (i, j) -> Loops.dot(row.apply(i), row.apply(j)) + (i == j ? IDLE : 0))
                        .toColumnArrays()),
                0);
        fit.enter(IntStream.range(0, count).toArray());
        IntStream.range(0, count)
                .forEach(j ->
                        Loops.addScaled(-fit.coefficient(j), noises.get(j).innovations(), parameter.innovations()));
        return parameter.innovations();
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
    Innovations innovations(SmallMatrix prior, double dispersion) {
        return new Linearised(estimate, products, dispersion)
                .innovations(estimate.field())
                .with((changes, from, to) -> {
                    DenseMatrix gram = sums(changes, from, to).gram();
                    Loops.scale(1 / dispersion, gram.data());
                    for (int j = 0; j < size * size; j++) {
                        gram.data()[j / size * gram.columns() + j % size] += prior.get(j / size, j % size);
                    }
                    Sweep free = new Sweep(gram, 0);
                    free.enter(IntStream.range(0, size).toArray());
                    return free.of(IntStream.range(size, gram.rows() - 1).toArray())
                            .products();
                });
    }
}
