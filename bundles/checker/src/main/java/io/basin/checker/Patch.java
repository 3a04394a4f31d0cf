package io.basin.checker;

/**
 * V on a box within one cell, in Bernstein's form: four coefficients along each axis, the first axis running fastest. V and
 * its derivatives lie between the least and the greatest of those, and of their differences. Slopes are per side of the box.
 */
final class Patch {
    /**
     * A coefficient is an average of the cell's, after fewer than 200 rounds that each err by fewer than 2^5 roundings of the
     * largest, or 2^-40 of it in all. Derivatives have at most 36 times that, and a sum of 4^6 terms adds less than 3 times.
     */
    private static final double ERROR = 0x1p-34;

    private static final double[][] FROM_SPLINE = {
        {1 / 6.0, 4 / 6.0, 1 / 6.0, 0},
        {0, 4 / 6.0, 2 / 6.0, 0},
        {0, 2 / 6.0, 4 / 6.0, 0},
        {0, 1 / 6.0, 4 / 6.0, 1 / 6.0}
    };
    private static final double[][][] HALVES = {between(0, 0.5), between(0.5, 1)};

    private final double[] c;
    private final double error;

    private Patch(double[] c, double error) {
        this.c = c;
        this.error = error;
    }

    static Patch of(Certificate claim, int[] slots) {
        double[] c = new double[1 << (2 * claim.d)];
        double largest = Double.MIN_NORMAL / ERROR;
        for (int i = 0; i < c.length; i++) {
            int index = 0;
            for (int k = claim.d - 1; k >= 0; k--) {
                index = index * (claim.cells + 3) + slots[k] + digit(i, k);
            }
            c[i] = claim.coefficients[index];
            largest = Math.max(largest, Math.abs(c[i]));
        }
        Patch patch = new Patch(c, ERROR * largest);
        for (int k = 0; k < claim.d; k++) {
            patch = patch.mixed(k, FROM_SPLINE);
        }
        return patch;
    }

    private static int digit(int index, int axis) {
        return (index >> (2 * axis)) & 3;
    }

    /** Returns the weights that give the coefficients on the part from a to b, both from 0 to 1. */
    static double[][] between(double a, double b) {
        double[][] weights = new double[4][];
        for (int row = 0; row < 4; row++) {
            double[] w = {1, 0, 0, 0};
            for (int factor = 0; factor < 3; factor++) {
                double t = factor < row ? b : a;
                for (int j = 3; j >= 0; j--) {
                    w[j] = (1 - t) * w[j] + (j > 0 ? t * w[j - 1] : 0);
                }
            }
            weights[row] = w;
        }
        return weights;
    }

    Patch half(int axis, int side) {
        return mixed(axis, HALVES[side]);
    }

    Patch mixed(int axis, double[][] weights) {
        int s = 1 << (2 * axis);
        double[] out = new double[c.length];
        for (int i = 0; i < c.length; i++) {
            double[] w = weights[digit(i, axis)];
            int first = i - s * digit(i, axis);
            out[i] = w[0] * c[first] + w[1] * c[first + s] + w[2] * c[first + 2 * s] + w[3] * c[first + 3 * s];
        }
        return new Patch(out, error);
    }

    /** Bounds V, differentiated along each of two axes. An axis of −1 is none. */
    Real bounds(int i, int j) {
        int s = i < 0 ? 0 : 1 << (2 * i);
        int t = j < 0 ? 0 : 1 << (2 * j);
        double lo = Double.POSITIVE_INFINITY;
        double hi = Double.NEGATIVE_INFINITY;
        for (int n = 0; n < c.length; n++) {
            if ((n & (3 * s)) + (i == j ? 2 * s : s) <= 3 * s && (n & (3 * t)) + t <= 3 * t) {
                double value = i < 0
                        ? c[n]
                        : j < 0
                                ? 3 * (c[n + s] - c[n])
                                : (i == j ? 6 : 9) * (c[n + s + t] - c[n + s] - c[n + t] + c[n]);
                lo = value < lo ? value : lo;
                hi = value > hi ? value : hi;
            }
        }
        return Real.out(lo - error, hi + error);
    }

    Real values() {
        return bounds(-1, -1);
    }

    /** Returns V at the middle, or its slope there along an axis. */
    Real middle(int axis) {
        double[] left = c.clone();
        for (int k = 0, n = c.length / 4; n > 0; k++, n /= 4) {
            for (int i = 0; i < n; i++) {
                double a = left[4 * i];
                double b = left[4 * i + 1];
                left[i] = k == axis
                        ? 0.75 * (left[4 * i + 3] + left[4 * i + 2] - b - a)
                        : (a + 3 * b + 3 * left[4 * i + 2] + left[4 * i + 3]) / 8;
            }
        }
        return Real.out(left[0] - error, left[0] + error);
    }
}
