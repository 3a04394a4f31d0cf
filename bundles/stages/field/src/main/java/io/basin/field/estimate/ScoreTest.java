package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.stage.NoRegionException;
import io.basin.field.learn.Dense;
import io.basin.field.learn.KernelPrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * The test for "something else acts here". Each {@link Shape} is one more regressor of the innovations, with the field's own
 * coefficients left free. The one that stands out most joins the regression, and so on until none does. One threshold
 * holds for all the shapes at once.
 */
public final class ScoreTest {
    /** The chance that the noise alone makes any shape stand out. */
    static final double FALSE_ALARM = 0.01;

    private static final int MOST_FINDINGS = 32;

    /** Of a misfit that is known, this much counts as one standard deviation. The check allows for three or more. */
    public static final double SHARE_OF_MISFIT = 0.5;

    /** A shape that explains this much less of the squared scores than another is a twentieth as likely. */
    private static final double PLAUSIBLE = 6;

    /** Two shapes whose effects have this correlation may be the same feature. */
    private static final double ALIKE = 0.5;

    /** What the coefficients leave of a shape is rounding below this share of its sum of squares. */
    private static final double ROUNDING = 1e-9;

    /**
     * A shape that stands out.
     *
     * @param amplitude its coefficient, with all the others that do
     * @param score by how many standard deviations it stood out
     */
    public record Finding(Shape shape, double amplitude, double score) {}

    /**
     * The field with its error, and what stood out.
     *
     * @param learned each column's component. Its error allows for how the findings would move it, and not for themselves
     * @param findings in the order in which they stood out, and then the other shapes that they may have
     */
    public record Result(List<LearnedComponent> learned, List<Finding> findings) {}

    private final Estimate estimate;

    /** Another learner's components, or none. */
    private final List<LearnedComponent> given;

    private final KernelRegression regression;

    /** The solution with the most evidence, which is the field; and the least smoothed plausible one, which gives its error. */
    private final KernelRegression.Ridge best;

    private final KernelRegression.Ridge ridge;
    private final Solver solver;
    private final int p;

    /** L⁻¹, where L Lᵀ is the regression's matrix. */
    private final DenseMatrix root;

    private final double parameters;

    /** The variance of the innovations, times the factor by which their correlation raises that of the coefficients. */
    private final double dispersion;

    private ScoreTest(Estimate estimate, List<LearnedComponent> given, KernelRegression regression, Solver solver) {
        this.given = given;
        this.estimate = estimate;
        this.regression = regression;
        this.solver = solver;
        this.p = regression.size();
        this.best = regression.best();
        this.ridge = regression.cautious(best);
        this.root = Dense.inverseRoot(regression.matrix(ridge.lambdas()), solver)
                .filter(any -> Double.isFinite(ridge.evidence()))
                .orElseThrow(() ->
                        new NoRegionException(Cause.NOISE, "the rows do not fix a field: its equations are singular."));
        double prior = 0;
        for (int i = 0; i < p; i++) {
            for (int j = 0; j <= i; j++) {
                prior += root.get(i, j) * root.get(i, j) * regression.penalty(j, ridge.lambdas());
            }
        }
        this.parameters = p - prior;
        double[][] rows = Dense.rows(root);
        double clustered = regression.sums.clusters().stream()
                .mapToDouble(cluster -> Arrays.stream(rows)
                        .mapToDouble(row -> Math.pow(Loops.dot(row, cluster), 2))
                        .sum())
                .sum();
        this.dispersion = Math.max(Math.max(1, ridge.variance()), clustered / parameters);
    }

    /** Tries the estimator's own field. */
    public static Result of(Estimator.Fit fit, Solver solver, Work work) {
        return of(fit.estimate(), fit.prior(), List.of(), solver, work);
    }

    /** Tries each column's component as another learner gave it. What the kernel would add to it counts as a known misfit. */
    public static Result of(Estimator.Fit fit, List<LearnedComponent> given, Solver solver, Work work) {
        Estimate own = fit.estimate();
        Dynamics field = new LearnedDynamics(own.variables().field(given), own.setting.kernel());
        return of(own.with(field).with(field), fit.prior(), given, solver, work);
    }

    private static Result of(
            Estimate estimate, KernelPrior prior, List<LearnedComponent> given, Solver solver, Work work) {
        Shapes shapes = new Shapes(estimate);
        List<Shape> all = shapes.all();
        Points middles = estimate.middles();
        Regressors.Changes changes = new Regressors.Changes() {
            @Override
            public int[] columns() {
                return all.stream().mapToInt(Shape::column).toArray();
            }

            @Override
            public double[][] values(int from, int to) {
                return Points.of(to - from, all.size(), (i, j) -> all.get(j).value(middles, from + i))
                        .axes();
            }
        };
        return new ScoreTest(
                        estimate,
                        given,
                        new KernelRegression(
                                prior,
                                estimate.filtered,
                                given.isEmpty() ? KernelRegression.Target.FIELD : KernelRegression.Target.CORRECTION,
                                Optional.of(changes),
                                solver,
                                work),
                        solver)
                .select(all, Gaussian.exceeded(FALSE_ALARM / 2 / shapes.candidates()));
    }

    /** Forward selection is a pivoted Cholesky factorisation of what the coefficients leave of the shapes' products. */
    private Result select(List<Shape> shapes, double threshold) {
        int q = shapes.size();
        int first = regression.further();
        DenseMatrix gram = regression.sums.gram();
        DenseMatrix cross = new DenseMatrix(p, q);
        for (int i = 0; i < p; i++) {
            System.arraycopy(gram.data(), i * gram.columns() + first, cross.data(), i * q, q);
        }
        Points absorbed = Points.byAxis(Dense.rows(solver.multiply(root, cross)));
        double[] scores = Vector.of(q, j -> regression.withTarget(first + j, 1)).toArray();
        Loops.addCombination(Arrays.stream(ridge.coefficients()).map(c -> -c).toArray(), Dense.rows(cross), scores);
        Points rates = estimate.filtered.filter().motion.rates;
        // A shape may be about as strong as the component itself.
        Vector priors = Vector.of(estimate.variables().columns(), c -> {
            double[] own = rates.axis(estimate.variables().learned(c));
            return dispersion * own.length / (Loops.dot(own, own) + Double.MIN_NORMAL);
        });
        double[] left = Vector.of(q, j -> {
                    double whole = gram.get(first + j, first + j);
                    return Math.max(ROUNDING * whole, whole - Loops.dot(absorbed.point(j), absorbed.point(j)))
                            + priors.get(shapes.get(j).column());
                })
                .toArray();
        List<Integer> chosen = new ArrayList<>();
        List<double[]> factor = new ArrayList<>();
        List<Double> whitened = new ArrayList<>();
        List<Finding> alternatives = new ArrayList<>();
        while (chosen.size() < MOST_FINDINGS) {
            int best = Indices.order(Vector.of(
                            q,
                            j -> chosen.contains(j) || !(left[j] > 0) ? 0 : -Math.abs(scores[j]) / Math.sqrt(left[j]))
                    .toArray())[0];
            double pivot = Math.sqrt(left[best]);
            double score = scores[best] / pivot;
            if (!(Math.abs(score) > threshold * Math.sqrt(dispersion))) {
                break;
            }
            double[] column =
                    Vector.of(q, j -> gram.get(first + best, first + j)).toArray();
            Loops.addCombination(
                    Arrays.stream(absorbed.point(best)).map(a -> -a).toArray(), absorbed.axes(), column);
            factor.forEach(earlier -> Loops.addScaled(-earlier[best], earlier, column));
            Loops.scale(1 / pivot, column);
            column[best] = pivot;
            alternatives.addAll(alternatives(shapes, best, scores, left, column));
            Loops.addScaled(-score, column, scores);
            Loops.addProduct(-1, column, column, left);
            chosen.add(best);
            factor.add(column);
            whitened.add(score);
        }
        double[] amplitudes = new double[chosen.size()];
        double[] shift = new double[p];
        for (int a = amplitudes.length - 1; a >= 0; a--) {
            double sum = whitened.get(a);
            for (int b = a + 1; b < amplitudes.length; b++) {
                sum -= factor.get(a)[chosen.get(b)] * amplitudes[b];
            }
            amplitudes[a] = sum / factor.get(a)[chosen.get(a)];
            Loops.addScaled(amplitudes[a], absorbed.point(chosen.get(a)), shift);
        }
        return new Result(
                withErrors(Loops.combine(new double[][] {shift}, Dense.rows(root), p)[0]),
                Stream.concat(
                                IntStream.range(0, amplitudes.length)
                                        .mapToObj(a -> new Finding(
                                                shapes.get(chosen.get(a)),
                                                amplitudes[a],
                                                Math.abs(whitened.get(a)) / Math.sqrt(dispersion))),
                                alternatives.stream())
                        .toList());
    }

    /** One pass cannot tell a spot from a ridge or a ring that it touches. So the widest shape of each family counts too, if it fits nearly as well. */
    private List<Finding> alternatives(
            List<Shape> shapes, int best, double[] scores, double[] left, double[] overlaps) {
        IntToDoubleFunction square = j -> scores[j] * scores[j] / left[j] / dispersion;
        return IntStream.range(0, shapes.size())
                .filter(j -> left[j] > 0
                        && square.applyAsDouble(j) > square.applyAsDouble(best) - PLAUSIBLE
                        && Math.abs(overlaps[j]) > ALIKE * Math.sqrt(left[j]))
                .mapToObj(j -> new Finding(shapes.get(j), scores[j] / left[j], Math.sqrt(square.applyAsDouble(j))))
                .collect(Collectors.toMap(
                        finding -> finding.shape().family(),
                        finding -> finding,
                        BinaryOperator.maxBy(Comparator.comparingDouble(
                                finding -> finding.shape().width())),
                        LinkedHashMap::new))
                .values()
                .stream()
                .filter(finding ->
                        !(finding.shape().family().equals(shapes.get(best).family())
                                && finding.shape().width() <= shapes.get(best).width()))
                .toList();
    }

    /** A model keeps each component's error apart. Their true covariance is at most that, times their number. */
    private List<LearnedComponent> withErrors(double[] shift) {
        int columns = estimate.variables().columns();
        KernelPrior prior = regression.prior;
        double[][] rows = Dense.rows(root);
        return IntStream.range(0, columns)
                .mapToObj(c -> {
                    // The triangle of a QR factorisation has the same products as the rows, and is far smaller.
                    RealMatrix triangle = new QRDecomposition(MatrixUtils.createRealMatrix(Arrays.stream(rows)
                                    .map(row -> regression.part(c, row))
                                    .toArray(double[][]::new)))
                            .getR()
                            .getSubMatrix(0, prior.size() - 1, 0, prior.size() - 1)
                            .scalarMultiply(Math.sqrt(columns * dispersion));
                    double[] coefficients =
                            given.isEmpty() ? regression.part(c, best.coefficients()) : new double[prior.size()];
                    double[] lacking = regression.part(c, ridge.coefficients());
                    Loops.addScaled(-1, coefficients, lacking);
                    Stream<double[]> misfits = Stream.of(regression.part(c, shift), lacking)
                            .map(misfit -> Arrays.stream(misfit)
                                    .map(x -> SHARE_OF_MISFIT * x)
                                    .toArray());
                    return new LearnedComponent(
                            given.isEmpty()
                                    ? prior.function(coefficients)
                                    : given.get(c).mean(),
                            prior.uncertainty(
                                    Stream.concat(Arrays.stream(triangle.getData()), misfits)
                                            .toArray(double[][]::new),
                                    dispersion * regression.floor(c, ridge)),
                            ridge.lambdas()[c * prior.terms()],
                            estimate.processDeviation(c),
                            Math.max(1, regression.sums.count() - parameters));
                })
                .toList();
    }
}
