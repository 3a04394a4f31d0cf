package io.basin.field.formula;

import io.basin.api.BasinException;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.LearnedFormula;
import io.basin.api.spi.Learner;
import io.basin.api.spi.LearningProblem;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Uncertainty;
import io.basin.api.spi.Variables;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.ErrorTerms;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.space.Scaling;
import io.basin.field.sample.ResidualFit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes a {@link Learner} of a {@link FormulaLearner}. A formula, each independent direction of its error, and the pattern
 * that it leaves in the data are expanded in one basis of the kernel.
 */
public final class FormulaProjection implements Learner {
    /** An expansion is good enough once its squared error is this share of the variance of the samples' mean. */
    private static final double ENOUGH = 0.01;

    private final FormulaLearner learner;

    /** The components, and each as a line of an equation file. */
    public record Projected(List<LearnedComponent> components, List<String> equations) {}

    public FormulaProjection(FormulaLearner learner) {
        this.learner = learner;
    }

    @Override
    public List<LearnedComponent> learn(LearningProblem problem, RadialProfile kernel, Solver solver, Work work) {
        return learn(problem, Variables.of(problem), kernel, solver, work);
    }

    @Override
    public List<LearnedComponent> learn(
            LearningProblem problem, Variables variables, RadialProfile kernel, Solver solver, Work work) {
        return project(problem, variables, kernel, solver, work).components();
    }

    public Projected project(
            LearningProblem problem, Variables variables, RadialProfile kernel, Solver solver, Work work) {
        List<LearnedFormula> formulas = learner.learn(problem, variables, solver, work);
        if (formulas.size() != problem.targets().size()) {
            throw new BasinException("The learner gave " + formulas.size() + " formulas for "
                    + problem.targets().size() + " targets.");
        }
        return new Projected(
                IntStream.range(0, formulas.size())
                        .mapToObj(t -> component(formulas.get(t), problem, variables, t, kernel, solver, work))
                        .toList(),
                IntStream.range(0, formulas.size())
                        .mapToObj(t -> equation(formulas.get(t), variables, t))
                        .toList());
    }

    private static LearnedComponent component(
            LearnedFormula formula,
            LearningProblem problem,
            Variables variables,
            int target,
            RadialProfile kernel,
            Solver solver,
            Work work) {
        List<double[]> combinations =
                new ArrayList<>(List.of(formula.coefficients().toArray()));
        combinations.addAll(directions(formula.covariance()));
        combinations.forEach(row ->
                Loops.scale(1 / variables.scale().get(variables.components().get(target)), row));
        double[] fitted = values(formula, variables, combinations.subList(0, 1), Points.of(problem.sites()), work)
                .axis(0);
        LearnedComponent misfit = ResidualFit.of(problem, target, fitted, kernel, solver, work);

        Points points = KernelProjection.points(problem.domain());
        List<double[]> functions = new ArrayList<>(
                List.of(values(formula, variables, combinations, points, work).axes()));
        double[] pattern = new Expansion(misfit.mean(), kernel).values(points, work);
        Loops.scale(ErrorTerms.SHARE_OF_MISFIT, pattern);
        functions.add(pattern);
        KernelProjection basis = KernelProjection.of(
                points,
                Points.byAxis(functions.toArray(double[][]::new)),
                problem.domain(),
                ENOUGH * misfit.noise() * misfit.noise() / fitted.length,
                kernel,
                solver,
                work);

        return new LearnedComponent(
                basis.expansion(0),
                new Uncertainty(
                        basis.radii,
                        basis.centres,
                        Matrix.of(basis.rows.length - 1, basis.rows[0].length, (i, j) -> basis.rows[i + 1][j]),
                        basis.missed),
                0,
                misfit.noise(),
                fitted.length - formula.terms().size());
    }

    /** Returns vectors whose outer products sum to a covariance. Terms differ in their units, so it is their correlation that is split. */
    private static List<double[]> directions(Matrix covariance) {
        int n = covariance.rows();
        if (n == 0) {
            return List.of();
        }
        Vector sizes = Vector.of(n, j -> Math.sqrt(covariance.get(j, j)));
        double[][] correlation = Matrix.of(
                        n,
                        n,
                        (i, j) -> covariance.get(i, j) == 0 ? 0 : covariance.get(i, j) / sizes.get(i) / sizes.get(j))
                .toColumnArrays();
        if (!Arrays.stream(correlation)
                .flatMapToDouble(Arrays::stream)
                .allMatch(entry -> Math.abs(entry) <= 1 + 1e-6)) {
            throw new BasinException(
                    "The learner's covariance is none: a variance is negative or not finite, or a correlation is beyond 1.");
        }
        return SmallMatrix.ofRows(correlation).modes().stream()
                .map(mode -> Vector.of(n, j -> sizes.get(j) * mode.vector().get(j) * Math.sqrt(Math.abs(mode.value())))
                        .toArray())
                .toList();
    }

    /** Returns some combinations of a formula's terms at scaled points. */
    private static Points values(
            LearnedFormula formula, Variables variables, List<double[]> combinations, Points points, Work work) {
        List<String> symbols = IntStream.range(0, points.dimension())
                .mapToObj(variables::symbol)
                .toList();
        // Longer than any symbol, so that it is none of them.
        String stem = "term_" + String.join("_", symbols) + "_";
        List<String> names = IntStream.range(0, formula.terms().size())
                .mapToObj(j -> stem + j)
                .toList();
        UnaryOperator<Points> terms;
        try {
            terms = Operating.AUTONOMOUS
                    .withLaws(IntStream.range(0, names.size())
                            .mapToObj(
                                    j -> names.get(j) + " = " + formula.terms().get(j))
                            .toList())
                    .law(symbols, names);
        } catch (InvalidInputException e) {
            throw new BasinException(
                    "The learner's terms " + formula.terms() + " are not formulas in " + symbols + ".", e);
        }
        Scaling scaling = new Scaling(variables.origin(), variables.scale());
        Points values = points.map(combinations.size(), work, block -> {
            double[][] each = terms.apply(scaling.toUser(block)).axes();
            Points sums = Points.zeros(combinations.size(), block.size());
            IntStream.range(0, combinations.size())
                    .forEach(c -> IntStream.range(0, names.size())
                            .forEach(j -> Loops.addScaled(combinations.get(c)[j], each[j], sums.axis(c))));
            return sums;
        });
        if (!Arrays.stream(values.axes()).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new BasinException(
                    "The learner's formula in " + formula.terms() + " is not finite all over the box around the data.");
        }
        return values;
    }

    private static String equation(LearnedFormula formula, Variables variables, int target) {
        String state = variables.symbol(variables.components().get(target));
        StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
        if (variables.discrete()) {
            sum.add(state);
        }
        for (int j = 0; j < formula.terms().size(); j++) {
            String term = formula.terms().get(j);
            sum.add(new BigDecimal(formula.coefficients().get(j))
                            .round(new MathContext(6))
                            .stripTrailingZeros()
                    + (term.equals("1") ? "" : term.matches("[\\w*^]+") ? "*" + term : "*(" + term + ")"));
        }
        return (variables.discrete() ? "next(" : "der(") + state + ") = "
                + sum.toString().replace(" + -", " - ");
    }
}
