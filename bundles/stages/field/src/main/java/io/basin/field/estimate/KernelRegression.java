package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Loops;
import io.basin.field.learn.Dense;
import io.basin.field.learn.KernelPrior;
import io.basin.field.learn.RidgeSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One Gauss–Newton step: the regression of a filter's innovations on a kernel's functions, the same for each column. Its
 * target is the innovation plus what the present field accounts for, so the answer is the whole field, in any basis.
 *
 * <p>The innovations have the variance σ², a coefficient σ² / λ, and the trend's have no prior. With σ² at its best
 * value the log marginal likelihood is, up to a constant, −½ [(n − t) ln σ² + ln det(G + Λ) − Σ m ln λ + Σ w ρ / λ], for n
 * readings, t functions of trends, and m in each term of each column. The last term is Titsias's charge for the part ρ of the
 * kernel that the basis leaves out, where w is the data's weight.
 */
final class KernelRegression {
    /** The sum of squares less the fitted part cannot be told from rounding below this share of it. */
    private static final double ROUNDING = 1e-13;

    /** MacKay's iteration for λ ends after so many rounds, or with a gain of evidence below this. */
    private static final int MOST_ROUNDS = 25;

    private static final double SLIGHT = 0.05;

    final KernelPrior prior;
    final Regressors.Sums sums;
    private final int columns;
    private final int size;
    private final Solver solver;
    private final double[] weights;

    /** The share of the present field in the target. */
    private final double present;

    /** What the coefficients are of. */
    enum Target {
        FIELD,
        /** What the present field lacks. */
        CORRECTION
    }

    /** A solution at one λ for each term of each column. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Ridge(double[] lambdas, double[] coefficients, double variance, double evidence) {}

    /** Sums the regression, and with it that on some further changes, which come after the coefficients and the present field. */
    KernelRegression(
            KernelPrior prior,
            Filtered filtered,
            Target target,
            Optional<Regressors.Changes> further,
            Solver solver,
            Work work) {
        this.present = target == Target.FIELD ? 1 : 0;
        this.prior = prior;
        this.solver = solver;
        KalmanFilter filter = filtered.filter();
        this.columns = filter.variables.columns();
        this.size = columns * prior.size();
        Features functions = prior.functions();
        Regressors.Changes own = new Regressors.Changes() {
            @Override
            public int[] columns() {
                return IntStream.range(0, size + columns)
                        .map(j -> j < size ? j / prior.size() : j - size)
                        .toArray();
            }

            @Override
            public double[][] values(int from, int to) {
                double[][] basis = functions.values(filter.motion.middles.slice(from, to));
                double[][] all = new double[size + columns][];
                Arrays.setAll(
                        all,
                        j -> j < size
                                ? basis[j % basis.length]
                                : Arrays.copyOfRange(filter.motion.rates.axis(filter.learned(j - size)), from, to));
                return all;
            }
        };
        this.sums = Regressors.sums(filtered, further.map(own::and).orElse(own), solver, work);
        this.weights = Vector.of(
                        columns,
                        c -> IntStream.range(c * prior.size(), c * prior.size() + prior.trendSize())
                                .mapToDouble(j -> sums.gram().get(j, j))
                                .sum())
                .toArray();
    }

    /** Returns the number of coefficients. */
    int size() {
        return size;
    }

    /** Returns the index of the first of the further changes. */
    int further() {
        return size + columns;
    }

    /** Returns the product of one regressor with the target, in which the innovations count for some share. */
    double withTarget(int regressor, double share) {
        double sum = share * sums.gram().get(regressor, sums.gram().rows() - 1);
        for (int c = 0; c < columns; c++) {
            sum += present * sums.gram().get(regressor, size + c);
        }
        return sum;
    }

    /** Returns G + Λ. */
    DenseMatrix matrix(double[] lambdas) {
        DenseMatrix matrix = new DenseMatrix(size, size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(sums.gram().data(), i * sums.gram().columns(), matrix.data(), i * size, size);
            matrix.set(i, i, matrix.get(i, i) + penalty(i, lambdas));
        }
        return matrix;
    }

    /** A trend has a prior too wide to matter, which only keeps a state that the data never move from being singular. */
    double penalty(int coefficient, double[] lambdas) {
        int column = coefficient / prior.size();
        int term = prior.termOf(coefficient % prior.size());
        return term < 0 ? ROUNDING * weights[column] : lambdas[column * prior.terms() + term];
    }

    /** Returns the solution for some share of the whole step. Its evidence is −∞ if there is none. */
    Ridge at(double[] lambdas, double share) {
        Optional<Factorization> factorization = solver.factorize(matrix(lambdas));
        if (factorization.isEmpty()) {
            return new Ridge(lambdas, new double[size], Double.NaN, Double.NEGATIVE_INFINITY);
        }
        double[] b = Vector.of(size, j -> withTarget(j, share)).toArray();
        double[] coefficients = factorization.get().solve(b.clone());
        double total = share * withTarget(sums.gram().rows() - 1, share);
        for (int c = 0; c < columns; c++) {
            total += present * withTarget(size + c, share);
        }
        int free = Math.max(1, sums.count() - columns * prior.trendSize());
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
        return at(
                Vector.of(columns * prior.terms(), g -> share * weights[g / prior.terms()])
                        .toArray(),
                1);
    }

    /** Returns the solution with the most evidence: from a scan of all λ together, and then by MacKay's iteration. */
    Ridge best() {
        Ridge best = DoubleStream.iterate(10, share -> share > NewtonBasis.TOLERANCE, share -> share / 100)
                .mapToObj(this::atShare)
                .max(Comparator.comparingDouble(Ridge::evidence))
                .orElseThrow();
        double gain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && gain > SLIGHT && Double.isFinite(best.evidence()); round++) {
            Ridge next = at(updated(best), 1);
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
    Ridge cautious(Ridge best) {
        UnaryOperator<double[]> all = first -> Vector.of(
                        best.lambdas().length,
                        g -> g % prior.terms() == 0 ? first[g / prior.terms()] : best.lambdas()[g])
                .toArray();
        @SuppressWarnings("ArrayRecordComponent") // It is never compared.
        record First(double[] lambdas, double evidence) implements RidgeSearch.Fit {}
        First plausible = new RidgeSearch<>(
                        first -> new First(first, at(all.apply(first), 1).evidence()), weights, NewtonBasis.TOLERANCE)
                .cautious(new First(
                        Vector.of(columns, c -> best.lambdas()[c * prior.terms()])
                                .toArray(),
                        best.evidence()));
        return at(all.apply(plausible.lambdas()), 1);
    }

    /** Returns the solution that is smoothed until nothing but the trends is left. */
    Ridge trend() {
        return atShare(1 / ROUNDING);
    }

    /** Returns the variance that the basis leaves out of a column's component, for innovations of variance 1. */
    double floor(int column, Ridge ridge) {
        return IntStream.range(0, prior.terms())
                .mapToDouble(term -> prior.residual(term) / ridge.lambdas()[column * prior.terms() + term])
                .sum();
    }

    /** Returns one column's part of some coefficients. */
    double[] part(int column, double[] coefficients) {
        return Arrays.copyOfRange(coefficients, column * prior.size(), (column + 1) * prior.size());
    }

    /** Returns each column's learned component, with no error. */
    List<LearnedComponent> means(Ridge ridge) {
        return IntStream.range(0, columns)
                .mapToObj(c -> PhaseVariables.exact(prior.function(part(c, ridge.coefficients()))))
                .toList();
    }
}
