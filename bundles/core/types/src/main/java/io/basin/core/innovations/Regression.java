package io.basin.core.innovations;

import io.basin.api.spi.DenseMatrix;

/** Regresses standardised innovations on what changes of the field would do to them. */
@FunctionalInterface
public interface Regression {
    /**
     * Returns the sums of the products of the regressors, and last of the innovations, from one instant up to another. The
     * changes are taken to begin at the first of those.
     */
    DenseMatrix sums(Changes changes, int from, int to);
}
