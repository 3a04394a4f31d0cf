package io.basin.core.kernel;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.RadialProfile;
import java.util.List;

/** Functions whose products sum to a kernel, after those of a trend. The first so many of them are a basis of that rank. */
public interface RankedBasis {
    RadialProfile kernel();

    Vector radii();

    /** Returns how many functions at the start of the basis are the trend's. */
    int trendSize();

    /** Returns the most that this many functions leave of K(x, x). */
    double residual(int rank);

    /** Returns the least rank that leaves no more than this of K(x, x), or else the full rank. */
    int rankFor(double residual);

    Matrix centres(int rank);

    List<KernelGroup> groups(int rank);

    /** Returns the coefficients, on (1, x, K(x, z₁), …), of the trend's functions and of the first {@code rank} others. */
    double[][] rows(int rank);

    /** Returns the functions with some such coefficients. */
    default Features features(int rank, double[][] coefficients) {
        return new Features(kernel(), groups(rank), centres(rank), coefficients);
    }
}
