package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.LearnedFormula;
import io.basin.api.spi.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What Basin relies on in a {@link FormulaLearner}. The data are of a cubic system, and all inputs are seeded. */
public abstract class FormulaLearnerContract {
    /** For subclasses. */
    protected FormulaLearnerContract() {}

    /** Returns the learner under test. */
    protected abstract FormulaLearner learner();

    /** Returns the value of a term at a state (x, y). This reads products of whole powers, such as {@code x^2*y}; override it for others. */
    protected double valueOf(String term, double x, double y) {
        return Arrays.stream(term.replace(" ", "").split("\\*", -1))
                .mapToDouble(factor -> {
                    assertTrue(
                            factor.matches("1|[xy](\\^\\d+)?"),
                            "Override valueOf, or use the variables' symbols x and y, to have this term read: " + term);
                    return factor.equals("1")
                            ? 1
                            : Math.pow(
                                    factor.charAt(0) == 'x' ? x : y,
                                    factor.length() == 1 ? 1 : Integer.parseInt(factor.substring(2)));
                })
                .reduce(1, (a, b) -> a * b);
    }

    private List<LearnedFormula> learn(long seed, Work work) {
        return learner().learn(Duffing.problem(seed), Duffing.VARIABLES, Plain.SOLVER, work);
    }

    @Test
    final void fitsEachTargetInTheUsersUnitsWithinItsCovariance() {
        for (int seed = 1; seed <= 5; seed++) {
            List<LearnedFormula> formulas = learn(seed, Work.serial());
            assertEquals(2, formulas.size(), "There is a formula for each target");
            for (int t = 0; t < formulas.size(); t++) {
                Random random = new Random(0);
                for (int i = 0; i < 50; i++) {
                    assertFits(
                            formulas.get(t),
                            t,
                            Vector.of(random.doubles(2, -0.4, 0.4).toArray()));
                }
            }
        }
    }

    private void assertFits(LearnedFormula formula, int target, Vector site) {
        Vector state = Duffing.VARIABLES.toUser(Matrix.ofRows(site.toArray())).row(0);
        double[] terms = formula.terms().stream()
                .mapToDouble(term -> valueOf(term, state.get(0), state.get(1)))
                .toArray();
        Vector truth = Duffing.VARIABLES.toUser(target, Vector.of(Duffing.truth(target, site), Duffing.NOISE));
        double error = -truth.get(0);
        double variance = 0;
        for (int j = 0; j < terms.length; j++) {
            error += formula.coefficients().get(j) * terms[j];
            for (int l = 0; l < terms.length; l++) {
                variance += terms[j] * formula.covariance().get(j, l) * terms[l];
            }
        }
        assertTrue(
                Math.abs(error) < 2 * truth.get(1),
                "Target " + target + " is off by " + error + " at " + state + ". Formulas are in the user's units");
        assertTrue(
                Math.abs(error) <= 4.5 * Math.sqrt(variance),
                "Target " + target + " is off by far more than its covariance allows");
    }

    @Test
    final void givesTheSameFormulasEachTime() {
        assertEquals(learn(1, Work.serial()), learn(1, Work.serial()));
    }

    @Test
    final void canBeCancelled() {
        Plain.assertCancellable(work -> learn(1, work));
    }
}
