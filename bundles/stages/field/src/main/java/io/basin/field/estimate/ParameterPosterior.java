package io.basin.field.estimate;

import io.basin.api.Matrix;
import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.SmallMatrix;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.FDistribution;

/** What a log and the prior say of some parameters, to first order about an estimate. Inside, each is measured in its prior's standard deviation. */
public final class ParameterPosterior {
    /** Within this share of a parameter, a straight line and an exponential are all but the same. */
    private static final double NARROW = 0.05;

    /** Time steps and means of rows shift a parameter by about this share, however many readings there are. */
    private static final double INTEGRATION = 1e-4;

    private static final int PARTS = 12;

    final Estimate estimate;
    final StateLayout layout;
    final ParameterPrior prior;
    private final ParameterRegression regression;
    private final Regressors.Sums sums;
    private final Vector values;
    private final Vector units;
    private final int size;

    ParameterPosterior(Estimate estimate, StateLayout layout, ParameterPrior prior, ParameterRegression regression) {
        this.estimate = estimate;
        this.layout = layout;
        this.prior = prior;
        this.regression = regression;
        this.sums = regression.sums();
        this.values = ParameterEstimator.parameters(estimate);
        this.units = prior.deviations(values);
        this.size = values.size();
    }

    /** Returns the readings' information, over some dispersion, with a diagonal added. */
    private SmallMatrix precision(double dispersion, IntToDoubleFunction diagonal) {
        return SmallMatrix.of(
                size, size, (i, j) -> sums.gram().get(i, j) / dispersion + (i == j ? diagonal.applyAsDouble(i) : 0));
    }

    private double[] gradient() {
        return Vector.of(size, j -> sums.gram().get(size, j) + (prior.guesses().get(j) - values.get(j)) / units.get(j))
                .toArray();
    }

    private static double[] solved(SmallMatrix matrix, double[] right) {
        return matrix.solve(right)
                .orElseGet(() -> Vector.of(right.length, j -> Double.NaN).toArray());
    }

    /** Returns the length of the Gauss–Newton step, in standard deviations; or NaN if the filter has overflowed. */
    double remainingStep() {
        return Math.sqrt(Loops.dot(gradient(), solved(precision(1, j -> 1), gradient())));
    }

    /** Returns that step in the user's units, with the least of Levenberg's damping that keeps each entry within a share of a length. */
    Vector step(Vector lengths, double share) {
        for (double damping = 0; ; damping = Math.max(1, 2 * damping)) {
            double added = damping;
            double[] step =
                    solved(precision(1, j -> 1 + added * Math.pow(units.get(j) / lengths.get(j), 2)), gradient());
            Vector move = Vector.of(size, j -> Double.isFinite(step[j]) ? step[j] * units.get(j) : 0);
            if (IntStream.range(0, size).allMatch(j -> Math.abs(move.get(j)) <= share * lengths.get(j))) {
                return move;
            }
        }
    }

    /**
     * Returns the factor by which the parameters scatter more than the noise model says. Clusters of readings show that, by their shares of the
     * gradient, however the innovations are correlated within them.
     */
    private double dispersion() {
        SmallMatrix covariance = precision(1, j -> 1)
                .inverse()
                .orElseGet(() -> SmallMatrix.identity(size).times(Double.NaN));
        double fixed = size - covariance.trace();
        double scatter = sums.clusters().stream()
                .mapToDouble(own -> Loops.dot(own, covariance.times(own)))
                .sum();
        return Math.max(1, scatter / Math.max(1, fixed));
    }

    /** Returns the innovations, with the parameters left free. */
    public Innovations innovations() {
        return regression.innovations(SmallMatrix.identity(size), dispersion());
    }

    /**
     * Returns the parameters that the log allows. Where it fixes only a product or a ratio, they lie along a curve that is straight in
     * their logarithms. So a wide set is in logarithms if its ends are then likelier, for each parameter that the log shows not to be 0.
     *
     * @param contradicted whether the equations are wrong. Parts of the log then ask for different parameters, which the set allows for
     */
    public ParameterSet set(double confidence, boolean contradicted) {
        List<Vector> others = contradicted ? pulls() : List.of();
        double radius = Math.sqrt(size
                * new FDistribution(size, Math.max(1, sums.count() - size)).inverseCumulativeProbability(confidence));
        ParameterSet straight = set(Collections.nCopies(size, false), radius, others);
        List<Boolean> signed = IntStream.range(0, size)
                .mapToObj(j -> radius * straight.deviation(j) > NARROW * Math.abs(values.get(j))
                        && values.get(j) * prior.guesses().get(j) > 0
                        && loss(Vector.of(size, k -> k == j ? 0 : values.get(k))) > Estimator.CLEAR_GAIN)
                .toList();
        if (!signed.contains(true)) {
            return straight;
        }
        ParameterSet curved = set(signed, radius, others);
        return lossAtTheEnds(curved) < lossAtTheEnds(straight) ? curved : straight;
    }

    private ParameterSet set(List<Boolean> logarithmic, double radius, List<Vector> others) {
        SmallMatrix precision = precision(
                dispersion(),
                j -> logarithmic.get(j)
                        ? Math.pow(units.get(j) / values.get(j) / Math.log(ParameterPrior.FACTOR), 2)
                        : 1);
        // Forming the covariance would lose its narrow axes, so the triangle comes from a QR factorisation of its
        // roots.
        SmallMatrix root = precision.cholesky().orElseThrow().inverseOfLower();
        Stream<Vector> ofNoise =
                IntStream.range(0, size).mapToObj(row -> Vector.of(size, j -> units.get(j) * root.get(row, j)));
        Stream<Vector> ofIntegration = IntStream.range(0, size)
                .mapToObj(row -> Vector.of(size, j -> j == row ? INTEGRATION * values.get(j) : 0));
        SmallMatrix upper = SmallMatrix.ofRows(Stream.of(ofNoise, ofIntegration, others.stream())
                        .flatMap(rows -> rows)
                        .map(Vector::toArray)
                        .toArray(double[][]::new))
                .upperTriangle();
        return new ParameterSet(
                layout.system().parameters(),
                values,
                logarithmic,
                Matrix.of(size, size, (i, j) -> j > i ? 0 : upper.get(j, i) * Math.signum(upper.get(j, j))),
                radius);
    }

    /** Returns by how much each of some long parts of the log moves the estimate. */
    private List<Vector> pulls() {
        List<double[]> clusters = sums.clusters();
        double[][] gradients = new double[PARTS][size];
        IntStream.range(0, clusters.size())
                .forEach(c -> Loops.addScaled(1, clusters.get(c), gradients[c * PARTS / clusters.size()]));
        return Stream.of(gradients)
                .map(gradient -> solved(precision(1, j -> 1), gradient))
                .map(pull -> Vector.of(size, j -> units.get(j) * pull[j]))
                .toList();
    }

    /** Returns by how much some parameters are less likely than the estimate, in the logarithm. */
    private double loss(Vector others) {
        return estimate.logLikelihood()
                - estimate.filterOf(layout.field(others), layout.observation(others))
                        .innovations(estimate.setting.work())
                        .logLikelihood();
    }

    private double lossAtTheEnds(ParameterSet set) {
        return IntStream.range(0, 2 * size)
                .mapToDouble(end -> loss(set.extreme(end / 2, end % 2 == 0 ? 1 : -1)))
                .sum();
    }

    /** Returns a sentence on each parameter or combination that a set leaves wide open, and one on what would fix it. */
    public List<String> unfixed(ParameterSet set) {
        return new OpenDirections(this, set).sentences();
    }
}
