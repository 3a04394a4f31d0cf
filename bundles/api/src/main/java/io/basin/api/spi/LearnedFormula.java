package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.List;

/**
 * One derivative as a sum of terms, all in the user's units.
 *
 * @param terms formulas in the syntax of equation files, such as {@code x^2*sin(y)}, in the {@link Variables#symbol}s. Each is finite all over the problem's domain
 * @param coefficients the factor of each term
 * @param covariance that of the coefficients' errors: symmetric, with no negative eigenvalue
 */
public record LearnedFormula(List<String> terms, Vector coefficients, Matrix covariance) {
    /** Refuses parts that do not fit each other. */
    public LearnedFormula {
        terms = List.copyOf(terms);
        if (coefficients.size() != terms.size()
                || covariance.rows() != terms.size()
                || covariance.columns() != terms.size()) {
            throw new IllegalArgumentException("A formula of " + terms.size() + " terms has " + coefficients.size()
                    + " coefficients and a " + covariance + " as their covariance.");
        }
    }
}
