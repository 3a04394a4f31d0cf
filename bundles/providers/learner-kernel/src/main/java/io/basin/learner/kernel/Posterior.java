package io.basin.learner.kernel;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.RankedBasis;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.SmallMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A ridge fit and its error. In the functions ψ = L⁻¹ φ, where L Lᵀ = G + λ, the Gaussian process gives the
 * coefficients the covariance σ² I. That trusts the weights to describe the noise, so the covariance is also estimated
 * from the residuals themselves (the sandwich estimator), and in each direction the larger of the two is kept.
 */
final class Posterior {
    /** This many residuals give the sandwich to a few percent, and its error only adds to the larger of the two. */
    private static final int MOST_RESIDUALS = 1 << 16;

    private final RankedBasis basis;
    private final NormalEquations.Ridge ridge;
    private final double[][] inverse;
    private final double[][] whitened;
    private final NormalEquations equations;

    Posterior(NormalEquations equations, NormalEquations.Ridge ridge) {
        this.equations = equations;
        this.basis = equations.basis();
        this.ridge = ridge;
        SmallMatrix root = cholesky(SmallMatrix.ofRows(toRows(equations.matrix(ridge.lambda(), ridge.rank()))))
                .inverseOfLower();
        this.inverse = IntStream.range(0, root.rows())
                .mapToObj(i -> Arrays.copyOf(root.row(i), i + 1))
                .toArray(double[][]::new);
        this.whitened = combine(inverse, basis.rows(ridge.rank()));
    }

    /**
     * Returns the fit to one row of values.
     *
     * @param biasRow the row that holds their systematic errors, if there is one
     * @param lambda λ as the caller counts it
     */
    LearnedComponent component(
            Observations data, int row, OptionalInt biasRow, double lambda, Solver solver, Work work) {
        double[] coefficients = coefficients(row);
        SmallMatrix prior = priorShare();
        double parameters = whitened.length - prior.trace();
        SmallMatrix covariance =
                residualShare(data, row, coefficients, solver, work).plus(prior);
        double[][] root = lowerRoot(atLeastIdentity(covariance));
        double sigma = Math.sqrt(ridge.noiseVariance());
        Arrays.stream(root).forEach(line -> Loops.scale(sigma, line));
        List<double[]> factor = new ArrayList<>(List.of(combine(root, whitened)));
        biasRow.ifPresent(bias -> factor.add(function(coefficients(bias))));

        int d = basis.radii().size();
        Matrix centres = basis.centres(ridge.rank());
        double[] mean = function(coefficients);
        double meanInverseWeight =
                Arrays.stream(data.weights()).map(w -> 1 / w).average().orElseThrow();
        return new LearnedComponent(
                new KernelExpansion(
                        basis.radii(),
                        centres,
                        Vector.of(ridge.rank(), j -> mean[1 + d + j]),
                        Matrix.of(0, d, (j, k) -> 0),
                        Polynomial.affine(mean[0], Vector.of(d, k -> mean[1 + k])),
                        basis.groups(ridge.rank())),
                new Uncertainty(
                        basis.radii(),
                        centres,
                        Matrix.of(
                                factor.size(), mean.length, (i, j) -> j < factor.get(i).length ? factor.get(i)[j] : 0),
                        ridge.noiseVariance() / ridge.lambda() * basis.residual(ridge.rank()),
                        basis.groups(ridge.rank())),
                lambda,
                sigma * Math.sqrt(meanInverseWeight),
                data.size() - parameters);
    }

    private double[] coefficients(int row) {
        double[] b = equations.rightHandSide(row, ridge.rank());
        return Arrays.stream(inverse).mapToDouble(line -> Loops.dot(line, b)).toArray();
    }

    private double[] function(double[] coefficients) {
        return combine(new double[][] {coefficients}, whitened)[0];
    }

    /** Returns λ L⁻¹ J L⁻ᵀ, where J picks the penalised functions: the share of the covariance that is the prior's. */
    private SmallMatrix priorShare() {
        int size = inverse.length;
        return SmallMatrix.of(size, size, (i, c) -> c < basis.trendSize() || c > i ? 0 : inverse[i][c])
                .gram()
                .times(ridge.lambda());
    }

    /** Returns Σ wᵢ² vᵢ ψᵢ ψᵢᵀ / σ², where vᵢ is the squared residual plus what the fit took out of it. */
    private SmallMatrix residualShare(Observations data, int row, double[] coefficients, Solver solver, Work work) {
        Features features = basis.features(ridge.rank(), whitened);
        Observations some =
                data.size() > MOST_RESIDUALS ? data.select(Indices.spread(data.size(), MOST_RESIDUALS)) : data;
        DenseMatrix sum = some.sumOfOuterProducts(
                whitened.length,
                block -> {
                    double[][] psi = features.values(block.sites());
                    double[] fitted = new double[block.size()];
                    double[] variance = new double[block.size()];
                    Loops.addCombination(coefficients, psi, fitted);
                    Arrays.stream(psi).forEach(line -> Loops.addProduct(1, line, line, variance));
                    for (int i = 0; i < variance.length; i++) {
                        double residual = block.values().get(i, row) - fitted[i];
                        double w = block.weights()[i];
                        variance[i] = w * w * (residual * residual / ridge.noiseVariance() + variance[i]);
                    }
                    return Observations.weighted(psi, variance);
                },
                solver,
                work);
        return SmallMatrix.ofRows(toRows(sum)).times(data.size() / (double) some.size());
    }

    private static double[][] atLeastIdentity(SmallMatrix covariance) {
        double[][] raised = SmallMatrix.identity(covariance.rows()).toRows();
        covariance.modes().stream().filter(mode -> mode.value() > 1).forEach(mode -> {
            double[] v = mode.vector().toArray();
            for (int i = 0; i < v.length; i++) {
                Loops.addScaled((mode.value() - 1) * v[i], v, raised[i]);
            }
        });
        return raised;
    }

    /** Returns the lower triangular U with Uᵀ U = C, which keeps the factor triangular and so halves its cost. */
    private static double[][] lowerRoot(double[][] c) {
        int last = c.length - 1;
        SmallMatrix lower = cholesky(SmallMatrix.of(c.length, c.length, (i, j) -> c[last - i][last - j]));
        return IntStream.rangeClosed(0, last)
                .mapToObj(i ->
                        Vector.of(i + 1, j -> lower.get(last - j, last - i)).toArray())
                .toArray(double[][]::new);
    }

    private static SmallMatrix cholesky(SmallMatrix symmetric) {
        return symmetric.cholesky().orElseThrow(() -> new ArithmeticException("The fit's covariance is singular."));
    }

    /** Multiplies two matrices whose rows stop before their zeros, and grow no shorter downwards. */
    private static double[][] combine(double[][] left, double[][] right) {
        double[][] product = new double[left.length][];
        for (int i = 0; i < left.length; i++) {
            product[i] = new double[right[left[i].length - 1].length];
            for (int j = 0; j < left[i].length; j++) {
                addRagged(left[i][j], right[j], product[i]);
            }
        }
        return product;
    }

    private static void addRagged(double a, double[] shorter, double[] longer) {
        for (int c = 0; c < shorter.length; c++) {
            longer[c] += a * shorter[c];
        }
    }

    private static double[][] toRows(DenseMatrix matrix) {
        int n = matrix.columns();
        double[][] rows = new double[matrix.rows()][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(matrix.data(), i * n, (i + 1) * n));
        return rows;
    }
}
