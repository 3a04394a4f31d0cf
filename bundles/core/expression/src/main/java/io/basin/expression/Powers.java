package io.basin.expression;

/** Bounds on aᵇ and on its slope. */
final class Powers {
    private Powers() {}

    /** Returns the range of aᵇ, or the whole line if it may be undefined. */
    static Interval of(Interval a, Interval b) {
        if (isWholeNumber(b)) {
            return whole(a, (long) b.low());
        }
        return a.low() < 0 || (a.low() == 0 && b.low() <= 0) ? Interval.WHOLE : corners(a, b);
    }

    /** Returns the range of b · aᵇ⁻¹, where aᵇ is defined. */
    static Interval slope(Interval a, Interval b) {
        return b.times(isWholeNumber(b) ? whole(a, (long) b.low() - 1) : corners(a, b.minus(Interval.ONE)));
    }

    private static boolean isWholeNumber(Interval b) {
        return b.low() == b.high() && b.low() == (int) b.low();
    }

    private static Interval whole(Interval a, long n) {
        if (n < 0) {
            return a.holdsZero() ? Interval.WHOLE : whole(Interval.ONE.over(a), -n);
        }
        Interval base = n % 2 == 0 ? a.abs() : a;
        return new Interval(bound(base.low(), n, false), bound(base.high(), n, true));
    }

    /** Bounds xⁿ from one side by repeated squaring. For a negative x, n must be odd. */
    private static double bound(double x, long n, boolean up) {
        if (x < 0) {
            return -bound(-x, n, !up);
        }
        double result = n % 2 == 0 ? 1 : x;
        double square = x;
        for (long rest = n / 2; rest > 0; rest /= 2) {
            square = product(square, square, up);
            if (rest % 2 == 1) {
                result = product(result, square, up);
            }
        }
        return result;
    }

    private static double product(double a, double b, boolean up) {
        return up ? -Rounding.productDown(-a, b) : Rounding.productDown(a, b);
    }

    /** For a ≥ 0 the power is monotone in each operand. */
    private static Interval corners(Interval a, Interval b) {
        Interval range = at(a.low(), b.low()).hull(at(a.high(), b.low()));
        if (b.low() < b.high()) {
            range = range.hull(at(a.low(), b.high())).hull(at(a.high(), b.high()));
        }
        return range.within(0, Double.POSITIVE_INFINITY);
    }

    private static Interval at(double a, double b) {
        // Java takes 1 to an infinite power to be NaN.
        return a == 1 ? Interval.ONE : Ranges.around(StrictMath.pow(a, b), a == 0 && b >= 0);
    }
}
