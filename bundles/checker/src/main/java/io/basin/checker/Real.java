package io.basin.checker;

import java.math.BigDecimal;
import java.util.function.DoubleUnaryOperator;

/**
 * A real number that is known to lie between two doubles. Every operation rounds outwards. If it may be undefined or
 * overflow, both ends are NaN, and so every later comparison fails.
 */
record Real(double lo, double hi) {
    static final Real ZERO = of(0);
    static final Real ONE = of(1);
    static final Real UNKNOWN = of(Double.NaN);
    static final Real PI = out(Math.PI, Math.PI);

    /** The JDK promises 2.5 ulps or better, of the exact result, whose ulp may be twice that of the rounded one. */
    private static final int LIBRARY_ULPS = 6;

    Real {
        if (!(Double.isFinite(lo) && Double.isFinite(hi))) {
            lo = Double.NaN;
            hi = Double.NaN;
        }
    }

    static Real of(double exact) {
        return new Real(exact, exact);
    }

    /** Encloses two results that were each rounded to the nearest double. */
    static Real out(double lo, double hi) {
        return new Real(Math.nextDown(lo), Math.nextUp(hi));
    }

    static Real decimal(String text) {
        BigDecimal exact = new BigDecimal(text);
        double near = Double.parseDouble(text);
        return Double.isFinite(near) && exact.compareTo(new BigDecimal(near)) == 0 ? of(near) : out(near, near);
    }

    boolean isKnown() {
        return lo <= hi;
    }

    boolean isWhole() {
        return lo == hi && lo == (int) lo;
    }

    boolean isZero() {
        return lo == 0 && hi == 0;
    }

    double size() {
        return Math.max(-lo, hi);
    }

    Real hull(Real b) {
        return new Real(Math.min(lo, b.lo), Math.max(hi, b.hi));
    }

    Real negated() {
        return new Real(-hi, -lo);
    }

    Real plus(Real b) {
        return isZero() ? b : b.isZero() ? this : out(lo + b.lo, hi + b.hi);
    }

    Real minus(Real b) {
        return plus(b.negated());
    }

    Real times(Real b) {
        if ((isZero() && b.isKnown()) || (b.isZero() && isKnown())) {
            return ZERO;
        }
        return spanning(lo * b.lo, lo * b.hi, hi * b.lo, hi * b.hi);
    }

    Real times(double b) {
        return times(of(b));
    }

    Real over(Real b) {
        return b.lo > 0 || b.hi < 0 ? spanning(lo / b.lo, lo / b.hi, hi / b.lo, hi / b.hi) : UNKNOWN;
    }

    private static Real spanning(double a, double b, double c, double d) {
        return out(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    Real abs() {
        return new Real(Math.max(0, Math.max(lo, -hi)), size());
    }

    Real power(long n) {
        if (n < 0) {
            return ONE.over(power(-n));
        }
        if (n < 2) {
            return n == 1 || !isKnown() ? this : ONE;
        }
        Real half = power(n / 2).abs();
        Real square = half.times(half);
        return n % 2 == 1 ? square.times(this) : new Real(Math.max(0, square.lo), square.hi);
    }

    /** Applies a function of StrictMath that is monotone here. Outside its domain it gives NaN or an infinity. */
    Real monotone(DoubleUnaryOperator function) {
        return fromLibrary(function.applyAsDouble(lo)).hull(fromLibrary(function.applyAsDouble(hi)));
    }

    private static Real fromLibrary(double result) {
        return out(result - LIBRARY_ULPS * Math.ulp(result), result + LIBRARY_ULPS * Math.ulp(result));
    }

    /** Says whether this may hold (phase + 2 k) π, for a whole k. */
    private boolean mayHold(double phase) {
        Real turns = over(PI).minus(of(phase)).times(0.5);
        return Math.ceil(turns.lo) <= Math.floor(turns.hi);
    }

    Real sin() {
        return wave(StrictMath::sin, 0.5);
    }

    Real cos() {
        return wave(StrictMath::cos, 0);
    }

    private Real wave(DoubleUnaryOperator function, double crest) {
        Real ends = monotone(function);
        return new Real(mayHold(crest + 1) ? -1 : ends.lo, mayHold(crest) ? 1 : ends.hi);
    }

    Real tan() {
        return mayHold(0.5) || mayHold(1.5) ? UNKNOWN : monotone(StrictMath::tan);
    }

    /** Returns the angle of (x, this). Away from its jump, that is extreme at the corners. */
    Real atan2(Real x) {
        return x.lo > 0 || lo > 0 || hi < 0
                ? monotone(y -> StrictMath.atan2(y, x.lo)).hull(monotone(y -> StrictMath.atan2(y, x.hi)))
                : UNKNOWN;
    }
}
