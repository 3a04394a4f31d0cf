package io.basin.example.providers;

import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.LearnedFormula;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Target;
import io.basin.api.spi.Variables;
import io.basin.api.spi.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Sparse polynomial regression, after Brunton, Proctor and Kutz's SINDy: least squares on all monomials up to a degree,
 * from which the least significant is dropped until each that is left stands clear of its standard error.
 */
@Component
@BasinName("sparse")
public final class SparseRegression implements FormulaLearner {
    private static final int DEGREE = 3;

    /** A term stays if its coefficient is this many standard errors. */
    private static final double SIGNIFICANT = 4;

    /** A monomial, as the axis of each of its factors in rising order. */
    private record Monomial(List<Integer> axes) {
        double at(Matrix states, int row) {
            return axes.stream().mapToDouble(k -> states.get(row, k)).reduce(1, (a, b) -> a * b);
        }

        String text(Variables variables) {
            StringJoiner product = new StringJoiner("*").setEmptyValue("1");
            axes.stream().distinct().forEach(k -> {
                int power = Collections.frequency(axes, k);
                product.add(variables.symbol(k) + (power > 1 ? "^" + power : ""));
            });
            return product.toString();
        }
    }

    @Override
    public List<LearnedFormula> learn(LearningProblem problem, Variables variables, Solver solver, Work work) {
        // Equations are sparse in the user's own units, and not in the scaled ones.
        Matrix states = variables.toUser(problem.sites());
        return IntStream.range(0, problem.targets().size())
                .mapToObj(t -> {
                    Target target = problem.targets().get(t);
                    Vector values = variables.toUser(t, target.values());
                    List<Monomial> terms = library(states.columns());
                    while (true) {
                        work.checkpoint();
                        LearnedFormula fit = fit(terms, states, values, target.weights(), variables, solver);
                        Optional<Integer> weakest = IntStream.range(0, terms.size())
                                .boxed()
                                .filter(j -> significance(fit, j) < SIGNIFICANT)
                                .min(Comparator.comparingDouble(j -> significance(fit, j)));
                        if (weakest.isEmpty()) {
                            return fit;
                        }
                        terms.remove(weakest.get().intValue());
                    }
                })
                .toList();
    }

    private static double significance(LearnedFormula fit, int term) {
        return Math.abs(fit.coefficients().get(term))
                / Math.sqrt(fit.covariance().get(term, term));
    }

    private static List<Monomial> library(int dimension) {
        List<Monomial> all = new ArrayList<>(List.of(new Monomial(List.of())));
        for (int m = 0; all.get(m).axes().size() < DEGREE; m++) {
            List<Integer> axes = all.get(m).axes();
            for (int k = axes.isEmpty() ? 0 : axes.get(axes.size() - 1); k < dimension; k++) {
                all.add(new Monomial(Stream.concat(axes.stream(), Stream.of(k)).toList()));
            }
        }
        return all;
    }

    /** Weighted least squares. With A Aᵀ = L Lᵀ and M = L⁻¹, the coefficients are Mᵀ M A y, and their covariance is σ² Mᵀ M. */
    private static LearnedFormula fit(
            List<Monomial> terms, Matrix states, Vector values, Vector weights, Variables variables, Solver solver) {
        int n = states.rows();
        int m = terms.size();
        DenseMatrix design =
                dense(m, n, (j, i) -> Math.sqrt(weights.get(i)) * terms.get(j).at(states, i));
        DenseMatrix y = dense(n, 1, (i, j) -> Math.sqrt(weights.get(i)) * values.get(i));
        DenseMatrix lower = solver.cholesky(solver.gram(design))
                .filter(any -> n > m)
                .orElseThrow(
                        () -> new InvalidInputException(
                                "The samples cannot tell " + m
                                        + " monomials apart. Give more varied data, with states that are not far from 0, or use another learner."));
        DenseMatrix root = solver.solveLower(lower, dense(m, m, (i, j) -> i == j ? 1 : 0));
        DenseMatrix inverse = solver.gram(dense(m, m, (i, j) -> root.get(j, i)));
        DenseMatrix coefficients = solver.multiply(inverse, solver.multiply(design, y));
        DenseMatrix fitted = solver.multiply(dense(1, m, (i, j) -> coefficients.get(j, 0)), design);
        double variance = IntStream.range(0, n)
                        .mapToDouble(i -> Math.pow(y.get(i, 0) - fitted.get(0, i), 2))
                        .sum()
                / (n - m);
        return new LearnedFormula(
                terms.stream().map(term -> term.text(variables)).toList(),
                Vector.of(coefficients.data()),
                Matrix.of(m, m, (i, j) -> variance * inverse.get(i, j)));
    }

    private static DenseMatrix dense(int rows, int columns, Matrix.Entries entries) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        Arrays.setAll(matrix.data(), p -> entries.at(p / columns, p % columns));
        return matrix;
    }
}
