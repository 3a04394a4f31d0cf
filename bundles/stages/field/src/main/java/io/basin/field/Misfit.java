package io.basin.field;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * What a field leaves of one component of new samples. It is tested for an affine trend, which is how a change of damping,
 * stiffness or load shows, and for its size. Both allow for the noise, the windows' truncation and the field's own error.
 */
final class Misfit {
    /** A misfit below this share of the derivative's size is a simulator's tolerance, and no change. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The truncation error is an estimate, and is allowed for this many times over. */
    private static final double TRUNCATION = 3;

    /** In the test of size, no sample counts for more standard deviations than this, and noise may be this much louder. */
    private static final double WILD = 6;

    private static final double LOUDER = 1.5;

    /** Fewer spare samples than this say too little of the noise. */
    private static final int LEAST_FREEDOM = 4;

    /** A spot has at most this many samples. */
    private static final int SPOT = 64;

    private final double[] residuals;
    private final double[] values;
    private final double[] variances;

    /** The sample's and the field's uncertainty together. */
    private final double[] deviations;

    private final Points regressors;

    /** Functions whose Gaussian combinations are errors that the samples share. */
    private final List<double[]> shared = new ArrayList<>();

    /** Takes a rule for the noise on a sample of variance 1, which is given what these samples show of it. */
    Misfit(Samples samples, Dynamics field, int component, DoubleUnaryOperator noiseRule, boolean map, Work work) {
        int n = samples.size();
        Points sites = samples.sites();
        values = field.comparable(sites, samples.values(), work).axis(component);
        // Within the ranges any value may have acted.
        List<double[]> fitted = field.variants().fields().stream()
                .map(each -> each.values(sites, work).axis(component))
                .toList();
        residuals = IntStream.range(0, n)
                .mapToDouble(i -> {
                    DoubleSummaryStatistics allowed =
                            fitted.stream().mapToDouble(each -> each[i]).summaryStatistics();
                    double residual = values[i] - Math.max(allowed.getMin(), Math.min(allowed.getMax(), values[i]));
                    return Double.isNaN(residual) ? values[i] : residual;
                })
                .toArray();
        // A map's state holds noise that is also in its step. The state before it does not.
        regressors = Points.of(
                n,
                sites.dimension() + 1,
                (i, k) -> k == 0
                        ? 1
                        : map && samples.hasRuns()
                                ? (i > 0 && samples.runs()[i] == samples.runs()[i - 1] ? sites.get(i - 1, k - 1) : 0)
                                : sites.get(i, k - 1));
        field.errors().stream()
                .filter(error -> error.component() == component && error.basis().size() > 0)
                .forEach(error -> shared.addAll(List.of(sites.map(
                                error.basis().size(),
                                work,
                                block -> Points.byAxis(error.basis().values(block)))
                        .axes())));
        double[] bias = samples.biases().dimension() == 0
                ? new double[n]
                : samples.biases().axis(component).clone();
        Loops.scale(TRUNCATION, bias);
        shared.add(bias);
        double[] given = samples.variances().axis(component);
        double noise = noiseRule.applyAsDouble(noise(given));
        double floor = NEGLIGIBLE * Loops.norm(values) / Math.sqrt(n) + Double.MIN_NORMAL;
        variances = IntStream.range(0, n)
                .mapToDouble(i -> noise * noise * given[i] + floor * floor)
                .toArray();
        double[] own = field.deviations(sites, work).axis(component);
        deviations = IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(
                        LOUDER * LOUDER * variances[i] + bias[i] * bias[i] + TRUNCATION * TRUNCATION * own[i] * own[i]))
                .toArray();
    }

    /** Returns the noise on a sample of variance 1, from what an affine trend leaves. */
    private double noise(double[] given) {
        int n = given.length;
        int freedom = n - regressors.dimension();
        if (freedom < LEAST_FREEDOM) {
            return 0;
        }
        RealMatrix design = MatrixUtils.createRealMatrix(
                Points.of(regressors.dimension(), n, (k, i) -> regressors.get(i, k) / Math.sqrt(given[i]))
                        .axes());
        RealVector scores = MatrixUtils.createRealVector(
                Vector.of(n, i -> residuals[i] / Math.sqrt(given[i])).toArray());
        RealVector trend = new SingularValueDecomposition(design.transposeMultiply(design))
                .getSolver()
                .solve(design.preMultiply(scores));
        double[] left = scores.subtract(design.operate(trend)).toArray();
        return Residuals.scale(left) * Math.sqrt((double) n / freedom) * (1 + 1 / Math.sqrt(freedom));
    }

    /** Returns a clause on how some samples contradict the field, unless noise would do that with more than this chance. */
    Optional<String> of(int[] members, double chance) {
        double size = Loops.norm(Indices.select(residuals, members))
                / (Loops.norm(Indices.select(values, members)) + Double.MIN_NORMAL);
        double squares = Arrays.stream(members)
                .mapToDouble(i -> Math.min(WILD * WILD, Math.pow(residuals[i] / deviations[i], 2)))
                .sum();
        boolean large = squares
                > new ChiSquaredDistribution(members.length).inverseCumulativeProbability(1 - chance / 2) + WILD * WILD;
        return size > NEGLIGIBLE && (large || hasTrend(members, chance / 2))
                ? Optional.of(" differs from the model's by " + Wording.percent(size)
                        + " of its size, which is more than noise and the model's uncertainty explain")
                : Optional.empty();
    }

    /** Says whether one sample, or some that are neighbours, differ from the field by more than noise would with this chance. */
    boolean hasSpot(Points sites, double chance, Work work) {
        int most = Math.min(SPOT, sites.size());
        double limit = -new NormalDistribution().inverseCumulativeProbability(chance / 2 / most / sites.size());
        KdTree tree = new KdTree(sites);
        return IntStream.range(0, sites.size()).anyMatch(i -> {
            work.checkpoint();
            var near = tree.nearest(sites.point(i), most);
            double sum = 0;
            for (int j = 0; j < near.size(); j++) {
                sum += residuals[near.index(j)] / deviations[near.index(j)];
                if (Math.abs(sum) > limit * Math.sqrt(j + 1.0)) {
                    return true;
                }
            }
            return false;
        });
    }

    private boolean hasTrend(int[] members, double chance) {
        Points own = regressors.select(members);
        double[] variance = Indices.select(variances, members);
        RealMatrix weighted = MatrixUtils.createRealMatrix(
                Points.of(members.length, own.dimension(), (j, k) -> own.get(j, k) / variance[j])
                        .axes());
        RealMatrix covariance = weighted.multiplyTransposed(MatrixUtils.createRealMatrix(own.axes()));
        for (double[] error : shared) {
            RealVector effect = MatrixUtils.createRealVector(weighted.operate(Indices.select(error, members)));
            covariance = covariance.add(effect.outerProduct(effect));
        }
        RealVector scores = MatrixUtils.createRealVector(weighted.operate(Indices.select(residuals, members)));
        SingularValueDecomposition decomposition = new SingularValueDecomposition(covariance);
        return scores.dotProduct(decomposition.getSolver().solve(scores))
                > new ChiSquaredDistribution(Math.max(1, decomposition.getRank()))
                        .inverseCumulativeProbability(1 - chance);
    }
}
