package io.basin.core.regression;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Solver;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.SmallMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The regression of linear measurements on a kernel's functions, the same for each target, here called a column.
 *
 * <p>The measurements have the variance σ², a coefficient σ² / λ, and the trend's have no prior. With σ² at its best
 * value the log marginal likelihood is, up to a constant, −½ [(n − t) ln σ² + ln det(G + Λ) − Σ m ln λ + Σ w ρ / λ], for n
 * measurements, t functions of trends, and m in each term of each column. The last term is Titsias's charge for the part ρ of the
 * kernel that the basis leaves out, where w is the data's weight.
 */
public final class KernelRegression {
    /** The sum of squares less the fitted part cannot be told from rounding below this share of it. */
    private static final double ROUNDING = 1e-13;

    /** MacKay's iteration for λ ends after so many rounds, or with a gain of evidence below this. */
    private static final int MOST_ROUNDS = 25;

    private static final double SLIGHT = 0.05;

    private final KernelPrior prior;
    private final DenseMatrix gram;
    private final int count;
    private final int columns;
    private final int size;
    private final Solver solver;
    private final double[] weights;

    /** A solution at one λ for each term of each column. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Ridge(double[] lambdas, double[] coefficients, double variance, double evidence) {}

    /** Takes the normal equations of so many measurements, as {@link LinearMeasurements} gives them. */
    public KernelRegression(KernelPrior prior, DenseMatrix gram, int count, Solver solver) {
        this.prior = prior;
        this.gram = gram;
        this.count = count;
        this.solver = solver;
        this.size = gram.rows() - 1;
        this.columns = size / prior.size();
        this.weights = Vector.of(
                        columns,
                        c -> IntStream.range(c * prior.size(), c * prior.size() + prior.trendSize())
                                .mapToDouble(j -> gram.get(j, j))
                                .sum())
                .toArray();
    }

    /** Returns the choice of radii by the evidence of some regressions, which are given by the exponents of their radii. */
    public static RadiusWalk walk(Function<List<Integer>, KernelRegression> regressions) {
        Map<List<Integer>, Vector> evidences = new HashMap<>();
        Function<List<Integer>, Vector> at = exponents -> evidences.computeIfAbsent(
                exponents,
                regressions.andThen(each -> Vector.of(
                        each.best().evidence(), each.atShare(1 / ROUNDING).evidence())));
        return new RadiusWalk(
                exponents -> at.apply(exponents).get(0),
                exponents -> at.apply(exponents).get(1));
    }

    /** Returns G + Λ. */
    private DenseMatrix matrix(double[] lambdas) {
        DenseMatrix matrix = new DenseMatrix(size, size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(gram.data(), i * gram.columns(), matrix.data(), i * size, size);
            matrix.set(i, i, matrix.get(i, i) + penalty(i, lambdas));
        }
        return matrix;
    }

    /** A trend has a prior too wide to matter, which only keeps a state that the data never move from being singular. */
    private double penalty(int coefficient, double[] lambdas) {
        int column = coefficient / prior.size();
        int term = prior.termOf(coefficient % prior.size());
        return term < 0 ? ROUNDING * weights[column] : lambdas[column * prior.terms() + term];
    }

    /** Returns a solution, whose evidence is −∞ if there is none. */
    public Ridge at(double[] lambdas) {
        Optional<Factorization> factorization = solver.factorize(matrix(lambdas));
        if (factorization.isEmpty()) {
            return new Ridge(lambdas, new double[size], Double.NaN, Double.NEGATIVE_INFINITY);
        }
        double[] b = Vector.of(size, j -> gram.get(size, j)).toArray();
        double[] coefficients = factorization.get().solve(b.clone());
        double total = gram.get(size, size) + Double.MIN_NORMAL / ROUNDING;
        int free = Math.max(1, count - columns * prior.trendSize());
        double misfit = Math.max(total - Loops.dot(b, coefficients), ROUNDING * total);
        double deviance = free * Math.log(misfit / free) + factorization.get().logDeterminant();
        for (int g = 0; g < lambdas.length; g++) {
            deviance += charge(g) / lambdas[g] - prior.size(g % prior.terms()) * Math.log(lambdas[g]);
        }
        return new Ridge(
                lambdas,
                coefficients,
                misfit / free,
                Double.isNaN(deviance) ? Double.NEGATIVE_INFINITY : -deviance / 2);
    }

    private double charge(int group) {
        return weights[group / prior.terms()] * prior.residual(group % prior.terms());
    }

    private Ridge atShare(double share) {
        return at(Vector.of(columns * prior.terms(), g -> share * weights[g / prior.terms()])
                .toArray());
    }

    /** Returns the solution with the most evidence: from a scan of all λ together, and then by MacKay's iteration. */
    public Ridge best() {
        Ridge best = DoubleStream.iterate(10, share -> share > NewtonBasis.TOLERANCE, share -> share / 100)
                .mapToObj(this::atShare)
                .max(Comparator.comparingDouble(Ridge::evidence))
                .orElseThrow();
        double gain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && gain > SLIGHT && Double.isFinite(best.evidence()); round++) {
            Ridge next = at(updated(best));
            gain = next.evidence() - best.evidence();
            best = gain > 0 ? next : best;
        }
        return best;
    }

    /** The evidence is stationary where λ ‖θ‖² / σ² = γ + w ρ / λ, and γ counts the coefficients that the data fix. */
    private double[] updated(Ridge ridge) {
        double[] lambdas = ridge.lambdas();
        double[] variances = new double[size];
        Dense.inverseRoot(matrix(lambdas), solver)
                .ifPresent(root ->
                        Arrays.stream(Dense.rows(root)).forEach(row -> Loops.addProduct(1, row, row, variances)));
        double[] fixed = new double[lambdas.length];
        double[] squares = new double[lambdas.length];
        for (int j = 0; j < size; j++) {
            int term = prior.termOf(j % prior.size());
            if (term >= 0) {
                int g = j / prior.size() * prior.terms() + term;
                fixed[g] += Math.max(0, 1 - lambdas[g] * variances[j]);
                squares[g] += ridge.coefficients()[j] * ridge.coefficients()[j] / ridge.variance();
            }
        }
        return Vector.of(lambdas.length, g -> {
                    double weight = weights[g / prior.terms()];
                    double root =
                            (fixed[g] + Math.sqrt(fixed[g] * fixed[g] + 4 * squares[g] * charge(g))) / (2 * squares[g]);
                    return Double.isNaN(root)
                            ? lambdas[g]
                            : Math.max(NewtonBasis.TOLERANCE * weight, Math.min(10 * weight, root));
                })
                .toArray();
    }

    /** Returns the solution in which each column's kernel of all the axes is smoothed as little as the data allow. */
    private Ridge cautious(Ridge best) {
        UnaryOperator<double[]> all = first -> Vector.of(
                        best.lambdas().length,
                        g -> g % prior.terms() == 0 ? first[g / prior.terms()] : best.lambdas()[g])
                .toArray();
        @SuppressWarnings("ArrayRecordComponent") // It is never compared.
        record First(double[] lambdas, double evidence) implements RidgeSearch.Fit {}
        First plausible = new RidgeSearch<>(
                        first -> new First(first, at(all.apply(first)).evidence()), weights, NewtonBasis.TOLERANCE)
                .cautious(new First(
                        Vector.of(columns, c -> best.lambdas()[c * prior.terms()])
                                .toArray(),
                        best.evidence()));
        return at(all.apply(plausible.lambdas()));
    }

    /** Returns each column's function. */
    public List<KernelExpansion> means(Ridge ridge) {
        return IntStream.range(0, columns)
                .mapToObj(c -> prior.function(prior.part(c, ridge.coefficients())))
                .toList();
    }

    /**
     * Returns the solution with the most evidence, and the error of the least smoothed plausible one.
     *
     * @throws NoRegionException if the equations are singular
     */
    public Posterior posterior() {
        return new Posterior();
    }

    /** The coefficients' distribution, given the measurements. */
    public final class Posterior {
        private final Ridge best = best();
        private final Ridge cautious = cautious(best);

        /** The rows of L⁻¹, where L Lᵀ = G + Λ. */
        private final double[][] root = Dense.inverseRoot(matrix(cautious.lambdas()), solver)
                .filter(any -> Double.isFinite(cautious.evidence()))
                .map(Dense::rows)
                .orElseThrow(() ->
                        new NoRegionException(Cause.NOISE, "the rows do not fix a field: its equations are singular."));

        private Posterior() {}

        /** Returns Λ, which is the prior's precision for measurements of variance 1. */
        public Vector penalties() {
            return Vector.of(size, j -> penalty(j, cautious.lambdas()));
        }

        /** Returns the measurements' variance, as their residuals show it. */
        public double variance() {
            return cautious.variance();
        }

        /** Returns the number of coefficients that the measurements fix, and not the prior. */
        private double parameters() {
            double[] variances = new double[size];
            Arrays.stream(root).forEach(row -> Loops.addProduct(1, row, row, variances));
            return size - Loops.dot(variances, penalties().toArray());
        }

        /** Returns the variance that the coefficients' scatter implies, given each cluster's sum of regressors times residuals. */
        public double clusteredVariance(List<double[]> clusters) {
            return clusters.stream()
                            .flatMapToDouble(cluster ->
                                    Arrays.stream(root).mapToDouble(row -> Math.pow(Loops.dot(row, cluster), 2)))
                            .sum()
                    / parameters();
        }

        /**
         * Returns each column's component, for measurements of some variance. A model keeps each component's error apart, and their
         * true covariance is at most that, times their number.
         */
        public List<LearnedComponent> components(double variance) {
            List<KernelExpansion> means = means(best);
            double freedom = Math.max(1, count - parameters());
            return IntStream.range(0, columns)
                    .mapToObj(c -> new LearnedComponent(
                            means.get(c),
                            prior.uncertainty(triangle(c, Math.sqrt(columns * variance)), variance * floor(c)),
                            cautious.lambdas()[c * prior.terms()],
                            Math.sqrt(variance),
                            freedom))
                    .toList();
        }

        /** The triangle of a QR factorisation has the same products as a column's part of the rows, and is far smaller. */
        private double[][] triangle(int column, double factor) {
            return SmallMatrix.ofRows(Arrays.stream(root)
                            .map(row -> prior.part(column, row))
                            .toArray(double[][]::new))
                    .upperTriangle()
                    .times(factor)
                    .toRows();
        }

        /** Returns the variance that the basis leaves out of a column's component. */
        private double floor(int column) {
            return IntStream.range(0, prior.terms())
                    .mapToDouble(term -> prior.residual(term) / cautious.lambdas()[column * prior.terms() + term])
                    .sum();
        }
    }
}
