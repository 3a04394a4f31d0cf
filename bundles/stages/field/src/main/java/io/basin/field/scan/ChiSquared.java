package io.basin.field.scan;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** The sums of squared scores that chance exceeds with some small probability. */
final class ChiSquared {
    private final double[] thresholds;

    ChiSquared(int mostTerms, double probability) {
        thresholds = new double[mostTerms + 1];
        for (int terms = 1; terms <= mostTerms; terms++) {
            thresholds[terms] = new ChiSquaredDistribution(terms).inverseCumulativeProbability(1 - probability);
        }
    }

    /** Returns by how much a sum of this many squares is beyond chance. It is negative if chance explains it. */
    double excess(double sum, int terms) {
        return sum - thresholds[terms];
    }
}
