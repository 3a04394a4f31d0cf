package io.basin.lyapunov;

import io.basin.api.spi.KernelExpansion;
import io.basin.core.kernel.SymmetricSystem;

/** The matrix of some conditions, each scaled to a diagonal entry of 1, with its slack added there. */
interface ConditionMatrix extends SymmetricSystem.Rows {
    int size();

    double[] rightHandSide();

    /** Returns the function with these coefficients. */
    KernelExpansion function(double[] c);
}
