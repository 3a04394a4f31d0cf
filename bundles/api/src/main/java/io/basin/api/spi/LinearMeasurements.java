package io.basin.api.spi;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Measurements that are linear in some functions of the scaled states and inputs, called the targets. Those of a log are the
 * innovations of its Kalman filter: each depends on every target, all along the run before it. Their errors are independent,
 * and have a variance of at most 1.
 */
@ProviderType
public interface LinearMeasurements {
    /** Returns the number of targets. {@link Variables#components} says whose derivative each is. */
    int targets();

    /** Returns the number of measurements. */
    int count();

    /** Returns a box around all the states and inputs that they depend on. */
    Box domain();

    /** Returns the kernel's radius along each axis: the user's, or those that gave Basin's own fit the most evidence. */
    Vector radii();

    /**
     * Returns the normal equations for targets that are each a combination of the same functions φ₁, …, φₘ. With aᵢ the
     * sensitivities of measurement i to the coefficients, target after target, and yᵢ its value, this is Σᵢ (aᵢ, yᵢ) (aᵢ, yᵢ)ᵀ.
     * Its order is m times the targets, and 1 more.
     *
     * @param size m
     * @param functions gives a column of values for each φⱼ, at sites that are one in each row. Several threads call it at once
     */
    DenseMatrix normalEquations(int size, UnaryOperator<Matrix> functions);
}
