package io.basin.field.shoot;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * The error of a fit's coefficients. In the coordinates that L⁻¹ gives, where L Lᵀ = Jᵀ J + λ, the noise model says that
 * it is σ² I. How far the segments disagree with each other gives a second estimate, the clustered sandwich, which holds
 * whatever the noise does within a segment. In each direction the larger is kept.
 */
final class Covariance {
    private final LinearProblem problem;
    /** W, with Wᵀ W the covariance. */
    private final double[][] root;

    private final double parameters;

    Covariance(LinearProblem problem, LinearProblem.Fit fit, Solver solver, Work work) {
        this.problem = problem;
        DenseMatrix inverse = Dense.inverseRoot(problem.matrix(fit.lambdas()), solver);
        double sigma = Math.sqrt(fit.noiseVariance());
        DenseMatrix prior = solver.gram(timesRoots(inverse, problem.penalties(fit.lambdas())));
        parameters = IntStream.range(0, problem.size())
                .mapToDouble(i -> 1 - prior.get(i, i))
                .sum();
        DenseMatrix[] shares = new DenseMatrix[problem.segments()];
        work.forEach(
                shares.length,
                s -> shares[s] =
                        share(solver.multiply(inverse, problem.design(s)), problem.residuals(s, fit), sigma, solver));
        DenseMatrix sandwich = Dense.sumOfGrams(List.of(shares), solver, work);
        Loops.addScaled(1, prior.data(), sandwich.data());
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(
                MatrixUtils.createRealMatrix(Dense.rows(sandwich)), Double.MAX_VALUE, true);
        double[][] directions = eigen.getVT().getData();
        for (int e = 0; e < directions.length; e++) {
            Loops.scale(sigma * Math.sqrt(Math.max(1, eigen.getEigenvalue(e))), directions[e]);
        }
        root = Dense.rows(solver.multiply(Dense.of(directions), inverse));
    }

    private static DenseMatrix timesRoots(DenseMatrix matrix, double[] factors) {
        double[][] rows = Dense.rows(matrix);
        for (double[] row : rows) {
            Arrays.setAll(row, c -> row[c] * Math.sqrt(factors[c]));
        }
        return Dense.of(rows);
    }

    /**
     * Returns B with B Bᵀ = Ψ (r rᵀ / σ² + Ψᵀ Ψ) Ψᵀ, where Ψ = L⁻¹ Jᵀ for one segment. The second term is what the fit
     * took out of the residuals r.
     */
    private static DenseMatrix share(DenseMatrix psi, double[] residuals, double sigma, Solver solver) {
        double[][] triangle = new QRDecomposition(MatrixUtils.createRealMatrix(Dense.rows(psi)))
                .getR()
                .getData();
        double[][] factor = new double[residuals.length][1 + Math.min(triangle.length, residuals.length)];
        for (int i = 0; i < factor.length; i++) {
            factor[i][0] = residuals[i] / sigma;
            for (int j = 1; j < factor[i].length; j++) {
                factor[i][j] = triangle[j - 1][i];
            }
        }
        return solver.multiply(psi, Dense.of(factor));
    }

    /** Returns the effective number of parameters. */
    double parameters() {
        return parameters;
    }

    /**
     * Returns combinations of one component's functions whose Gaussian sum is its error. A model treats components as
     * independent, and these are not. With u of them, u times each one's variance bounds that of any weighted sum.
     */
    double[][] errors(int component) {
        // Reversed, so that the triangular factor has its zeros at the ends of its rows, where they cost nothing.
        double[][] columns = Arrays.stream(root)
                .map(row -> reversed(problem.part(component, row)))
                .toArray(double[][]::new);
        RealMatrix triangle = new QRDecomposition(MatrixUtils.createRealMatrix(columns))
                .getR()
                .scalarMultiply(Math.sqrt(problem.priors().size()));
        int size = columns[0].length;
        return IntStream.range(0, size)
                .mapToObj(i -> reversed(triangle.getRow(size - 1 - i)))
                .toArray(double[][]::new);
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[values.length - 1 - i])
                .toArray();
    }
}
