package io.basin.field.estimate;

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

/** The regression of an estimate's standardised innovations on its parameters, each measured in some unit. */
final class ParameterRegression {
    private final Estimate estimate;
    private final UnaryOperator<DenseMatrix> products;
    private final int size;

    /** For each parameter in turn, what it does to each chain and to each output. Its regressor is the sum of theirs. */
    private final Changes parts;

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
        Work work = estimate.setting.work();
        PhaseVariables variables = estimate.variables();
        int chains = variables.chains().size();
        List<Integer> outputs = estimate.observation().ofOutputs();
        Points foretold = outputs.isEmpty() ? Points.NONE : estimate.foretold();
        List<Changes> all = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            int parameter = j;
            Points ofField = layout.field(parameters).sensitivity(estimate.middles(), j, units.get(j), work);
            IntStream.range(0, chains).forEach(c -> all.add(change(c, ofField.axis(variables.learned(c)))));
            layout.outputs(parameters)
                    .map(h -> h.sensitivity(foretold, parameter, units.get(parameter), work))
                    .ifPresent(ofOutputs -> IntStream.range(0, outputs.size())
                            .forEach(o -> all.add(change(chains + outputs.get(o), ofOutputs.axis(o)))));
        }
        this.parts = Changes.joined(all);
    }

    private static Changes change(int column, double[] values) {
        return Changes.of(List.of(column), 1, (from, to) -> new double[][] {Arrays.copyOfRange(values, from, to)});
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
