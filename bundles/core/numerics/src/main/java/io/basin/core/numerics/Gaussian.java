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

    /**
     * Returns the value that a standard Gaussian exceeds as seldom as a sum of so many squares of them exceeds some sum, or 0 if
     * that sum is not far above its mean. This is Barndorff-Nielsen's r*, whose error in the tail is below 0.05.
     */
    public static double ofChiSquared(double sum, int terms) {
        if (!(sum > terms + Math.sqrt(2.0 * terms))) {
            return 0;
        }
        double root = Math.sqrt(sum - terms - terms * Math.log(sum / terms));
        return root + Math.log((sum - terms) / Math.sqrt(2.0 * terms) / root) / root;
    }
}
