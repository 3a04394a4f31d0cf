package io.basin.interpolator.collocation;

import io.basin.api.spi.KernelExpansion;
import io.basin.core.kernel.SymmetricSystem;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** The matrix of some conditions, each scaled to a diagonal entry of 1, with its slack added there. */
interface ConditionMatrix extends SymmetricSystem.Rows {
    int size();

    double[] rightHandSide();

    /** Returns, for one thread, a function that gives the first so many entries of each row. It may reuse its array. */
    IntFunction<double[]> rows(IntUnaryOperator length);

    @Override
    default IntFunction<double[]> reader() {
        return rows(i -> i + 1);
    }

    /** Returns the function with these coefficients. A condition whose coefficient is 0 gets no centre. */
    KernelExpansion function(double[] c);
}
