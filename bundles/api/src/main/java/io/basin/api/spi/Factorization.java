package io.basin.api.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** A factorised positive definite matrix A. It is used by one thread at a time, and needs no closing. */
@ConsumerType
public interface Factorization {
    /** Returns the x with A x = b, and leaves b as it was. */
    double[] solve(double[] b);

    /** Returns ln det A. */
    double logDeterminant();
}
