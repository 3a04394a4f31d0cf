package io.basin.expression;

/**
 * Arithmetic that rounds in a given direction. Each operation finds the sign of its own rounding error, so an exact
 * result stays exact. An infinite operand stands for an unbounded end of an interval, so 0 · ∞ = 0.
 */
final class Rounding {
    /** Below this size the rounding error of a product may itself underflow. */
    private static final double TINY = 0x1p-960;

    /** Java allows its functions up to 2.5 ulps of the exact result, whose ulp may be twice that of the rounded one. */
    private static final int FUNCTION_ULPS = 6;

    private Rounding() {}

    static double sumDown(double a, double b) {
        // Knuth's two-sum. After an overflow the error is NaN, and the sum steps down to a finite number.
        double sum = a + b;
        double part = sum - a;
        double error = (a - (sum - part)) + (b - part);
        return error >= 0 ? sum : Math.nextDown(sum);
    }

    static double sumUp(double a, double b) {
        return -sumDown(-a, -b);
    }

    static double productDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        if (Math.abs(product) < TINY) {
            return stepDown(product, (a > 0) == (b > 0));
        }
        return Math.fma(a, b, -product) >= 0 ? product : Math.nextDown(product);
    }

    /** Returns a lower bound on the product of [a, b] and [c, d]. */
    static double leastProduct(double a, double b, double c, double d) {
        if (a >= 0) {
            return productDown(c >= 0 ? a : b, c);
        }
        if (b <= 0) {
            return productDown(d >= 0 ? a : b, d);
        }
        return Math.min(productDown(a, d), productDown(b, c));
    }

    static double greatestProduct(double a, double b, double c, double d) {
        return -leastProduct(a, b, -d, -c);
    }

    /** Returns a lower bound on a / b, for b > 0. */
    static double quotientDown(double a, double b) {
        if (a == 0 || Double.isInfinite(b)) {
            return 0;
        }
        double quotient = a / b;
        if (Math.abs(a) < TINY || Math.abs(quotient) < TINY) {
            return stepDown(quotient, a > 0);
        }
        return Math.fma(quotient, b, -a) <= 0 ? quotient : Math.nextDown(quotient);
    }

    static double rootDown(double a) {
        double root = Math.sqrt(a);
        return a >= TINY && Math.fma(root, root, -a) <= 0 ? root : stepDown(root, true);
    }

    static double rootUp(double a) {
        double root = Math.sqrt(a);
        return a == 0 || (a >= TINY && Math.fma(root, root, -a) >= 0) ? root : Math.nextUp(root);
    }

    /** Returns a lower bound on the exact value of a function, given the result from StrictMath. */
    static double below(double result) {
        double capped = Math.min(result, Double.MAX_VALUE);
        return capped - FUNCTION_ULPS * Math.ulp(capped);
    }

    static double above(double result) {
        return -below(-result);
    }

    private static double stepDown(double result, boolean positive) {
        return positive ? Math.max(0, Math.nextDown(result)) : Math.nextDown(result);
    }
}
