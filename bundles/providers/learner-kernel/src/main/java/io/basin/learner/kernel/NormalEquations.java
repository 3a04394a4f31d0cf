package io.basin.learner.kernel;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.kernel.RankedBasis;
import io.basin.core.numerics.Loops;
import io.basin.core.regression.RidgeSearch;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that a ridge fit in one basis needs from the data: G = Φᵀ W Φ, Φᵀ W y and yᵀ W y. Once they are summed, trying
 * another λ costs one small factorisation.
 *
 * <p>As a Gaussian process, sample i has noise σ² / wᵢ, a coefficient has the prior variance σ² / λ, and the trend's
 * have no prior. With σ² at its best value the log marginal likelihood is, up to a constant,
 * −½ [(n − t) ln σ² + ln det(G + λ) − m ln λ + n ρ / λ], for t trend functions and m others. The last term is Titsias's
 * charge for the part ρ of the kernel that the basis leaves out.
 */
final class NormalEquations {
    /** Functions that could add only this share of a sample's variance, summed over all samples, are left out. */
    static final double NEGLIGIBLE = 0.05;

    /** yᵀ W y less the fitted part cannot be told from rounding below this share of yᵀ W y. */
    private static final double ROUNDING = 1e-13;

    private final RankedBasis basis;
    private final int rank;
    private final int count;
    private final DenseMatrix sums;
    private final Solver solver;

    /** A fit at one λ, in the first {@code rank} functions of the basis. */
    record Ridge(double lambda, int rank, double noiseVariance, double evidence) implements RidgeSearch.Fit {
        @Override
        public double[] lambdas() {
            return new double[] {lambda};
        }
    }

    /** Sums the equations for every λ from {@code leastLambda} up. */
    NormalEquations(RankedBasis basis, double leastLambda, Observations data, Solver solver, Work work) {
        this.basis = basis;
        this.count = data.size();
        this.rank = basis.rankFor(NEGLIGIBLE * leastLambda / count);
        this.solver = solver;
        Features features = basis.features(rank, basis.rows(rank));
        this.sums = data.sumOfOuterProducts(
                features.size() + data.values().dimension(),
                block -> Observations.weighted(
                        Stream.of(features.values(block.sites()), block.values().axes())
                                .flatMap(Arrays::stream)
                                .toArray(double[][]::new),
                        block.weights()),
                solver,
                work);
    }

    RankedBasis basis() {
        return basis;
    }

    /** Returns G + λ for the functions that a fit uses. */
    DenseMatrix matrix(double lambda, int usedRank) {
        int size = basis.trendSize() + usedRank;
        DenseMatrix matrix = new DenseMatrix(size, size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(sums.data(), i * sums.columns(), matrix.data(), i * size, size);
            matrix.set(i, i, matrix.get(i, i) + (i < basis.trendSize() ? 0 : lambda));
        }
        return matrix;
    }

    /** Returns Φᵀ W y for one row of the observations' values. */
    double[] rightHandSide(int row, int usedRank) {
        int start = (basis.trendSize() + rank + row) * sums.columns();
        return Arrays.copyOfRange(sums.data(), start, start + basis.trendSize() + usedRank);
    }

    /** Returns the fit at one λ; its evidence is −∞ if the equations cannot be solved. */
    Ridge at(int row, double lambda) {
        int used = Math.min(rank, basis.rankFor(NEGLIGIBLE * lambda / count));
        Optional<Factorization> factorization = solver.factorize(matrix(lambda, used));
        if (factorization.isEmpty()) {
            return new Ridge(lambda, used, Double.NaN, Double.NEGATIVE_INFINITY);
        }
        double[] b = rightHandSide(row, used);
        int at = basis.trendSize() + rank + row;
        double total = Math.max(sums.get(at, at), Double.MIN_NORMAL / ROUNDING);
        double misfit = Math.max(total - Loops.dot(b, factorization.get().solve(b)), ROUNDING * total);
        int free = count - basis.trendSize();
        double deviance = free * Math.log(misfit / free)
                + factorization.get().logDeterminant()
                - used * Math.log(lambda)
                + count * basis.residual(used) / lambda;
        return new Ridge(lambda, used, misfit / free, -deviance / 2);
    }

    /** Returns the fit that is smoothed until nothing but the trend is left. */
    Ridge trend(int row) {
        return at(row, Double.MAX_VALUE);
    }

    /** Returns the search for one row's λ, down to where the basis itself is the limit. */
    RidgeSearch<Ridge> search(int row) {
        return new RidgeSearch<>(lambdas -> at(row, lambdas[0]), new double[] {count}, leastLambda(1));
    }

    /** Below this, the rounding of a flat kernel's huge coefficients would show beside the fit's own error. */
    static double leastLambda(int samples) {
        return samples * NewtonBasis.TOLERANCE / 4;
    }
}
