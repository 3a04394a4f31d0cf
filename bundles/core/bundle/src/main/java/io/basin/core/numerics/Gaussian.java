package io.basin.core.numerics;

import org.hipparchus.distribution.continuous.NormalDistribution;

/** Facts of the normal distribution that the tests of residuals share. */
public final class Gaussian {
    /** The median of |z| for standard Gaussian z. */
    public static final double MEDIAN_SIZE = 0.6745;

    private Gaussian() {}

    /** Returns the value that a standard Gaussian exceeds with some probability. */
    public static double exceeded(double probability) {
        return -new NormalDistribution().inverseCumulativeProbability(probability);
    }
}
