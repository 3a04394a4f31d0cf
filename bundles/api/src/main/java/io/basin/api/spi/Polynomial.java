package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;

/**
 * The function c + ⟨b, x⟩ + ⟨x, Q x⟩.
 *
 * @param constant c
 * @param linear b
 * @param quadratic Q, which is symmetric
 */
public record Polynomial(double constant, Vector linear, Matrix quadratic) {
    /** Refuses parts that differ in size. */
    public Polynomial {
        if (quadratic.rows() != linear.size() || quadratic.columns() != linear.size()) {
            throw new IllegalArgumentException("A " + quadratic + " does not fit " + linear.size() + " variables.");
        }
    }

    /** Returns one with no quadratic part. */
    public static Polynomial affine(double constant, Vector linear) {
        return new Polynomial(constant, linear, Matrix.of(linear.size(), linear.size(), (i, j) -> 0));
    }

    /** Returns 0, as a polynomial in so many arguments. */
    public static Polynomial zero(int dimension) {
        return affine(0, Vector.of(new double[dimension]));
    }
}
