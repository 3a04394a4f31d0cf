package io.basin.checker;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * A function over a box: its values, and its slopes along each axis. If they are all known it is Lipschitz there, and
 * f(x) − f(y) lies in Σ slopes[k] (x[k] − y[k]). At a kink the slopes hold those of both sides. At a jump they are unknown, and the values hold
 * those of both sides.
 */
final class Jet {
    final Real value;
    final Real[] slopes;

    Jet(Real value, int axes, IntFunction<Real> slope) {
        this.value = value;
        slopes = new Real[axes];
        Arrays.setAll(slopes, slope);
    }

    boolean isKnown() {
        boolean known = value.isKnown();
        for (Real slope : slopes) {
            known &= slope.isKnown();
        }
        return known;
    }

    /** The chain rule. A constant operand may lie where the function has no slope. */
    private Jet chain(Real result, Real slope) {
        return new Jet(result, slopes.length, k -> slopes[k].isZero() ? Real.ZERO : slope.times(slopes[k]));
    }

    private Jet product(Jet b) {
        return new Jet(
                value.times(b.value),
                slopes.length,
                k -> slopes[k].times(b.value).plus(value.times(b.slopes[k])));
    }

    private Jet least(Jet b) {
        return value.hi() < b.value.lo() && b.isKnown()
                ? this
                : b.value.hi() < value.lo() && isKnown()
                        ? b
                        : new Jet(
                                new Real(Math.min(value.lo(), b.value.lo()), Math.min(value.hi(), b.value.hi())),
                                slopes.length,
                                k -> slopes[k].hull(b.slopes[k]));
    }

    private Jet power(Jet b) {
        if (!b.value.isWhole() || !Arrays.stream(b.slopes).allMatch(Real::isZero)) {
            return apply("log").product(b).apply("exp");
        }
        long n = (long) b.value.lo();
        return chain(value.power(n), n == 0 ? Real.ZERO : value.power(n - 1).times(b.value));
    }

    Jet apply(String operator, Jet b) {
        return switch (operator) {
            case "+" -> new Jet(value.plus(b.value), slopes.length, k -> slopes[k].plus(b.slopes[k]));
            case "-" -> new Jet(value.minus(b.value), slopes.length, k -> slopes[k].minus(b.slopes[k]));
            case "*" -> product(b);
            case "/" ->
                product(b.chain(Real.ONE.over(b.value), b.value.power(-2).negated()));
            case "^" -> power(b);
            case "min" -> least(b);
            case "max" -> apply("-").least(b.apply("-")).apply("-");
            case "atan2" ->
                value.isKnown() && b.value.isKnown() && !value.atan2(b.value).isKnown()
                        ? new Jet(Real.PI.hull(Real.PI.negated()), slopes.length, k -> Real.UNKNOWN)
                        : new Jet(
                                value.atan2(b.value),
                                slopes.length,
                                k -> b.value
                                        .times(slopes[k])
                                        .minus(value.times(b.slopes[k]))
                                        .over(value.power(2).plus(b.value.power(2))));
            default -> throw new Unreadable(operator + " is no function of two numbers");
        };
    }

    Jet apply(String function) {
        Real x = value;
        return switch (function) {
            case "-" -> new Jet(x.negated(), slopes.length, k -> slopes[k].negated());
            case "sin" -> chain(x.sin(), x.cos());
            case "cos" -> chain(x.cos(), x.sin().negated());
            case "tan" -> chain(x.tan(), x.cos().power(-2));
            case "asin" -> chain(x.monotone(StrictMath::asin), arcSlope());
            case "acos" -> chain(x.monotone(StrictMath::acos), arcSlope().negated());
            case "atan" -> chain(x.monotone(StrictMath::atan), Real.ONE.over(Real.ONE.plus(x.power(2))));
            case "sinh" -> chain(x.monotone(StrictMath::sinh), x.abs().monotone(StrictMath::cosh));
            case "cosh" -> chain(x.abs().monotone(StrictMath::cosh), x.monotone(StrictMath::sinh));
            case "tanh" ->
                chain(
                        x.monotone(StrictMath::tanh),
                        Real.ONE.minus(x.monotone(StrictMath::tanh).power(2)));
            case "exp" -> chain(x.monotone(StrictMath::exp), x.monotone(StrictMath::exp));
            case "log" -> chain(x.monotone(StrictMath::log), Real.ONE.over(x));
            case "log10" ->
                chain(
                        x.monotone(StrictMath::log10),
                        Real.ONE.over(x.times(Real.of(10).monotone(StrictMath::log))));
            case "sqrt" -> chain(x.monotone(StrictMath::sqrt), Real.of(0.5).over(x.monotone(StrictMath::sqrt)));
            case "abs" -> chain(x.abs(), new Real(x.lo() > 0 ? 1 : -1, x.hi() < 0 ? -1 : 1));
            case "sign" -> staircase(Math::signum);
            case "floor" -> staircase(Math::floor);
            case "ceil" -> staircase(Math::ceil);
            case "round" -> staircase(Math::rint);
            default -> throw new Unreadable(function + " is no function of one number");
        };
    }

    private Jet staircase(DoubleUnaryOperator function) {
        Real result = new Real(function.applyAsDouble(value.lo()), function.applyAsDouble(value.hi()));
        return new Jet(result, slopes.length, k -> result.lo() == result.hi() ? Real.ZERO : Real.UNKNOWN);
    }

    /** Returns one function where this is above 0, and another elsewhere. If both occur, the result may jump between them. */
    Jet choose(Jet above, Jet otherwise) {
        return value.lo() > 0
                ? above
                : value.hi() <= 0
                        ? otherwise
                        : new Jet(
                                value.isKnown() ? above.value.hull(otherwise.value) : Real.UNKNOWN,
                                slopes.length,
                                k -> Real.UNKNOWN);
    }

    private Real arcSlope() {
        return Real.ONE.over(Real.ONE.minus(value.power(2)).monotone(StrictMath::sqrt));
    }
}
