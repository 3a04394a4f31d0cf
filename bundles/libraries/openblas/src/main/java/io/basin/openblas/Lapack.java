package io.basin.openblas;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Native routines on row-major arrays, registered as a service only where the library loads. Any number of threads may
 * call them.
 */
@ProviderType
public interface Lapack {
    /**
     * Replaces the lower triangle of the n × n matrix A by the L with L Lᵀ = A.
     *
     * @return false if a pivot was not positive; a NaN may pass for positive
     */
    boolean dpotrf(int n, double[] a);

    /** Sets the m × n matrix C to A B, where A is m × k and B is k × n. */
    void dgemm(int m, int n, int k, double[] a, double[] b, double[] c);

    /** Sets the lower triangle of the n × n matrix C to that of A Aᵀ, where A is n × k. */
    void dsyrk(int n, int k, double[] a, double[] c);

    /** Overwrites the m × n matrix B with the X of L X = B, where L is the lower triangle of an m × m matrix. */
    void dtrsm(int m, int n, double[] lower, double[] b);
}
