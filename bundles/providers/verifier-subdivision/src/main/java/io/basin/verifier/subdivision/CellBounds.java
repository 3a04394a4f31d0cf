package io.basin.verifier.subdivision;

/**
 * Bounds on a quantity within a cell, from its values at the cell's 3^d nodes. Between them it can pass its largest
 * reading by an eighth of its second differences if its curvature is constant. Four times that is allowed. So a bound
 * is measured, not proved. It is NaN if a reading is.
 */
final class CellBounds {
    private static final double BULGE = 0.5;

    private CellBounds() {}

    static double lowest(double[] values) {
        double low = Double.POSITIVE_INFINITY;
        for (double value : values) {
            low = Math.min(low, value);
        }
        return low - bulge(values);
    }

    static double highest(double[] values) {
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            high = Math.max(high, value);
        }
        return high + bulge(values);
    }

    private static double bulge(double[] values) {
        double bulge = 0;
        for (int stride = 1; stride < values.length; stride *= 3) {
            double curvature = 0;
            for (int start = 0; start < values.length; start += 3 * stride) {
                for (int n = start + stride; n < start + 2 * stride; n++) {
                    curvature = Math.max(curvature, Math.abs(values[n - stride] - 2 * values[n] + values[n + stride]));
                }
            }
            bulge += BULGE * curvature;
        }
        return bulge;
    }

    /**
     * Says whether a quantity g is negative in the part of a cell where V is between two levels. In a cell that a level
     * c cuts, g may be positive beyond it. It is then enough that g − κ (V − c) is negative all over the cell, for a κ
     * whose sign makes the second term add to g on this side of c. The slope of g against V is the κ that is tried.
     */
    static boolean negativeBetween(double[] g, double[] v, double lowLevel, double highLevel) {
        if (highest(g) < 0) {
            return true;
        }
        double kappa = slope(g, v);
        double level = kappa > 0 ? highLevel : lowLevel;
        double[] tilted = new double[g.length];
        for (int n = 0; n < g.length; n++) {
            tilted[n] = g[n] - kappa * (v[n] - level);
        }
        return highest(tilted) < 0;
    }

    private static double slope(double[] g, double[] v) {
        double mean = 0;
        for (double value : v) {
            mean += value / v.length;
        }
        double covariance = 0;
        double variance = 0;
        for (int n = 0; n < g.length; n++) {
            covariance += (v[n] - mean) * g[n];
            variance += (v[n] - mean) * (v[n] - mean);
        }
        return covariance / variance;
    }
}
