package io.basin.expression;

import java.math.BigDecimal;

/** The real numbers from {@code low} to {@code high}. Either end may be infinite, and neither is NaN. */
public record Interval(double low, double high) {
    public static final Interval ZERO = new Interval(0, 0);
    public static final Interval ONE = new Interval(1, 1);
    static final Interval MINUS_ONE = new Interval(-1, -1);
    static final Interval UNIT = new Interval(-1, 1);
    public static final Interval WHOLE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public Interval {
        if (!(low <= high)) {
            throw new IllegalArgumentException("An interval cannot run from " + low + " to " + high + ".");
        }
        // This turns −0 into 0, which equals would tell apart.
        low += 0.0;
        high += 0.0;
    }

    /** Returns high − low, rounded up. */
    public double width() {
        return Rounding.sumUp(high, -low);
    }

    public static Interval of(double point) {
        return new Interval(point, point);
    }

    boolean isZero() {
        return low == 0 && high == 0;
    }

    boolean holdsZero() {
        return low <= 0 && high >= 0;
    }

    boolean isWhole() {
        return low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY;
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Returns the part within bounds, which must overlap this interval. */
    Interval within(double least, double most) {
        return new Interval(Math.max(low, least), Math.min(high, most));
    }

    public Interval negate() {
        return new Interval(-high, -low);
    }

    public Interval abs() {
        return new Interval(Math.max(0, Math.max(low, -high)), Math.max(-low, high));
    }

    public Interval plus(Interval other) {
        return new Interval(Rounding.sumDown(low, other.low), Rounding.sumUp(high, other.high));
    }

    public Interval minus(Interval other) {
        return plus(other.negate());
    }

    public Interval times(Interval other) {
        return new Interval(
                Rounding.leastProduct(low, high, other.low, other.high),
                Rounding.greatestProduct(low, high, other.low, other.high));
    }

    public Interval square() {
        Interval size = abs();
        return size.times(size);
    }

    /** Returns the quotient, or the whole line if the divisor may be 0. */
    public Interval over(Interval divisor) {
        if (divisor.holdsZero()) {
            return WHOLE;
        }
        if (divisor.high < 0) {
            return negate().over(divisor.negate());
        }
        return new Interval(
                Rounding.quotientDown(low, low >= 0 ? divisor.high : divisor.low),
                -Rounding.quotientDown(-high, high >= 0 ? divisor.low : divisor.high));
    }

    /** Encloses a decimal number, which few doubles are exactly. */
    public static Interval ofDecimal(String text) {
        double near = Double.parseDouble(text);
        boolean plain = text.length() < 100 && !text.matches(".*[eE][-+]?\\d{4,}");
        return plain && new BigDecimal(text).compareTo(new BigDecimal(near)) == 0
                ? of(near)
                : new Interval(Math.nextDown(near), Math.nextUp(near));
    }
}
