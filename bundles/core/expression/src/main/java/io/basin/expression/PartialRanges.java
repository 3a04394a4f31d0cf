package io.basin.expression;

/**
 * Bounds on the partial derivatives of each operator, given the ranges of its operands a and b and of its defined
 * result. They cover both sides of a kink and leave jumps out.
 */
final class PartialRanges {
    private static final Interval LOG_OF_TEN = Ranges.of(Operator.LOG, Interval.of(10));
    private static final Interval EITHER = new Interval(0, 1);

    private PartialRanges() {}

    static Interval left(Operator operator, Interval a, Interval b, Interval result) {
        return switch (operator) {
            case STATE, CONSTANT, UNKNOWN, CHOOSE, SIGN, FLOOR, CEIL, ROUND -> Interval.ZERO;
            case NEGATE -> Interval.MINUS_ONE;
            case HOLD, ADD, SUBTRACT -> Interval.ONE;
            case MULTIPLY -> b;
            case DIVIDE -> Interval.ONE.over(b);
            case POWER -> Powers.slope(a, b);
            case SIN -> Ranges.of(Operator.COS, a);
            case COS -> Ranges.of(Operator.SIN, a).negate();
            case TAN -> Interval.ONE.plus(result.square());
            case ASIN -> arcsine(a);
            case ACOS -> arcsine(a).negate();
            case ATAN -> reciprocal(Interval.ONE.plus(a.square()));
            case SINH -> Ranges.of(Operator.COSH, a);
            case COSH -> Ranges.of(Operator.SINH, a);
            case TANH -> Interval.ONE.minus(result.square());
            case EXP -> result;
            case LOG -> reciprocal(a);
            case LOG10 -> reciprocal(a.times(LOG_OF_TEN));
            case SQRT -> reciprocal(result.plus(result));
            case ABS -> a.holdsZero() ? Interval.UNIT : Ranges.of(Operator.SIGN, a);
            case ATAN2 -> b.times(reciprocal(a.square().plus(b.square())));
            case MIN -> exceeds(b, a);
            case MAX -> exceeds(a, b);
        };
    }

    static Interval right(Operator operator, Interval a, Interval b, Interval result) {
        return switch (operator) {
            case ADD -> Interval.ONE;
            case SUBTRACT -> Interval.MINUS_ONE;
            case MULTIPLY -> a;
            case DIVIDE -> result.over(b).negate();
            case POWER -> result.times(Ranges.of(Operator.LOG, a));
            case ATAN2 -> left(operator, b, a, result).negate();
            case MIN, MAX -> left(operator, b, a, result);
            default -> Interval.ZERO;
        };
    }

    private static Interval arcsine(Interval a) {
        return reciprocal(Ranges.of(Operator.SQRT, Interval.ONE.minus(a.square())));
    }

    /** Returns 1 / x for x ≥ 0, which is unbounded above if x reaches 0. */
    private static Interval reciprocal(Interval x) {
        if (x.low() > 0) {
            return Interval.ONE.over(x);
        }
        return new Interval(x.high() > 0 ? Rounding.quotientDown(1, x.high()) : 0, Double.POSITIVE_INFINITY);
    }

    private static Interval exceeds(Interval a, Interval b) {
        if (a.low() > b.high()) {
            return Interval.ONE;
        }
        return a.high() < b.low() ? Interval.ZERO : EITHER;
    }
}
