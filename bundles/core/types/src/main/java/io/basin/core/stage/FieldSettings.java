package io.basin.core.stage;

import io.basin.api.Box;
import io.basin.api.Regularization;
import io.basin.core.numerics.Points;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * How to learn a field.
 *
 * @param domain the box to look in, in the user's units
 * @param standardised whether states are scaled to their range, each has its own radius, and the fit has an affine trend
 * @param seeksRoles whether columns are looked for that are velocities of others, or inputs
 * @param weights how much each sample counts
 * @param regularization λ
 * @param byInnovations whether a log may be fitted by its innovations, and not by its smoothed derivatives
 * @param confidence that of the claim
 * @param mean what the field is expected to be, if anything is: a function of the states and the inputs, in the user's units
 */
public record FieldSettings(
        Optional<Box> domain,
        boolean standardised,
        boolean seeksRoles,
        Weights weights,
        Regularization regularization,
        boolean byInnovations,
        double confidence,
        Optional<UnaryOperator<Points>> mean) {

    /** Returns the same with a mean. */
    public FieldSettings around(UnaryOperator<Points> expected) {
        return new FieldSettings(
                domain,
                standardised,
                seeksRoles,
                weights,
                regularization,
                byInnovations,
                confidence,
                Optional.of(expected));
    }

    /** The weights of the samples. Only those by precision adapt to the residuals, and leave samples out. */
    public enum Weights {
        PRECISION,
        VORONOI,
        UNIFORM
    }
}
