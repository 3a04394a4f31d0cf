package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Uncertainty;

/** Ways to widen the error of a learned component. */
final class ErrorTerms {
    private ErrorTerms() {}

    /** Multiplies the error by a factor. */
    static LearnedComponent times(LearnedComponent component, double factor) {
        Matrix rows = component.uncertainty().factor();
        return with(component, Matrix.of(rows.rows(), rows.columns(), (i, j) -> factor * rows.get(i, j)));
    }

    /** Adds an independent error that is a share of a function, given by its first coefficients as in an {@link Uncertainty}. */
    static LearnedComponent plus(LearnedComponent component, Vector function, double share) {
        Matrix rows = component.uncertainty().factor();
        return with(
                component,
                Matrix.of(
                        rows.rows() + 1,
                        rows.columns(),
                        (i, j) -> i > 0 ? rows.get(i - 1, j) : j < function.size() ? share * function.get(j) : 0));
    }

    private static LearnedComponent with(LearnedComponent component, Matrix factor) {
        Uncertainty error = component.uncertainty();
        return new LearnedComponent(
                component.mean(),
                new Uncertainty(error.radii(), error.centres(), factor, error.floor(), error.groups()),
                component.lambda(),
                component.noise(),
                component.residualDegreesOfFreedom());
    }
}
