package io.basin.learner.kernel;

import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Target;
import io.basin.api.spi.Work;
import io.basin.core.kernel.SymmetricSystem;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Algorithm 1 with every sample a centre. It solves (A + λ D⁻¹) a = y, which has the solution of the paper's system
 * without squaring its condition number. What is left to tune, and the uncertainty, come from the low-rank fit.
 */
@Component
@BasinName("full")
public final class FullLearner implements Learner {
    /** The matrix takes 3.2 GB at this size. */
    private static final int MOST_SAMPLES = 20_000;

    @Override
    public List<LearnedComponent> learn(LearningProblem problem, RadialProfile kernel, Solver solver, Work work) {
        long n = problem.sites().rows();
        if (n > MOST_SAMPLES || 2 * n * n * Double.BYTES > Runtime.getRuntime().maxMemory()) {
            throw new InvalidInputException("Learner full makes every sample a centre, and " + n
                    + " samples are too many: its limit is " + MOST_SAMPLES + ", and 16 n² bytes of memory."
                    + " Choose the learner low-rank.");
        }
        List<LearnedComponent> tuned = new LowRankLearner().learn(problem, kernel, solver, work);
        return IntStream.range(0, tuned.size())
                .mapToObj(t -> {
                    LearnedComponent low = tuned.get(t);
                    return new LearnedComponent(
                            solve(problem, problem.targets().get(t), low, kernel, solver, work),
                            low.uncertainty(),
                            low.lambda(),
                            low.noise(),
                            low.residualDegreesOfFreedom());
                })
                .toList();
    }

    private static KernelExpansion solve(
            LearningProblem problem,
            Target target,
            LearnedComponent tuned,
            RadialProfile kernel,
            Solver solver,
            Work work) {
        Matrix sites = problem.sites();
        Vector radii = tuned.mean().radii();
        int n = sites.rows();
        Points reduced = Points.of(n, sites.columns(), (i, k) -> sites.get(i, k) / radii.get(k));
        Factorization system = new SymmetricSystem(n, solver, work)
                .factorize(() -> i -> {
                    double[] r = new double[i + 1];
                    double[] row = new double[i + 1];
                    Loops.distances(reduced.axes(), reduced.point(i), r);
                    kernel.values(r, i + 1, row);
                    row[i] += tuned.lambda() / target.weights().get(i);
                    return row;
                })
                .orElseThrow(() -> new InvalidInputException("Learner full: with lambda " + tuned.lambda()
                        + " the kernel matrix is singular in floating point. Give a larger lambda or a smaller radius,"
                        + " or choose the learner low-rank."));
        double[] a = system.solve(target.values().toArray());
        Polynomial trend = problem.trend() ? removeTrend(sites, system, a) : Polynomial.zero(sites.columns());
        return KernelExpansion.of(radii, sites, Vector.of(a), trend);
    }

    /** Finds the trend by generalised least squares, and takes its share out of the coefficients. */
    private static Polynomial removeTrend(Matrix sites, Factorization system, double[] a) {
        int d = sites.columns();
        double[][] basis = Matrix.of(sites.rows(), d + 1, (i, k) -> k == 0 ? 1 : sites.get(i, k - 1))
                .toColumnArrays();
        double[][] solved = Arrays.stream(basis).map(system::solve).toArray(double[][]::new);
        double[][] normal = Matrix.of(d + 1, d + 1, (j, k) -> Loops.dot(basis[j], solved[k]))
                .toColumnArrays();
        double[] c = SmallMatrix.ofRows(normal)
                .solve(Vector.of(d + 1, k -> Loops.dot(basis[k], a)).toArray())
                .orElseThrow(() -> new ArithmeticException("The trend's equations are singular."));
        for (int k = 0; k <= d; k++) {
            Loops.addScaled(-c[k], solved[k], a);
        }
        return Polynomial.affine(c[0], Vector.of(d, k -> c[k + 1]));
    }
}
