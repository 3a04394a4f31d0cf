package io.basin.expression;

import java.util.function.DoubleUnaryOperator;

/** The range of each operator over intervals. The whole line stands for a result that may be undefined. */
final class Ranges {
    private static final double TURN = 2 * Math.PI;
    private static final Interval ANGLES = new Interval(-Math.nextUp(Math.PI), Math.nextUp(Math.PI));

    /** Covers the rounding of π, of a difference and of a quotient, with room to spare. */
    private static final int PERIOD_ULPS = 8;

    private Ranges() {}

    /** Returns the range of a node that has operands, using what its shape says of how they move together. */
    static Interval of(Program program, Node node, Interval a, Interval b) {
        if (a.isWhole() || b.isWhole()) {
            return Interval.WHOLE;
        }
        if (node.operator() == Operator.MULTIPLY) {
            if (node.left() == node.right()) {
                return a.square();
            }
            // c * x * x is parsed as (c * x) * x.
            Node left = program.node(node.left());
            if (left.operator() == Operator.MULTIPLY
                    && left.right() == node.right()
                    && program.node(left.left()).isConstant()) {
                return program.node(left.left()).bounds().times(b.square());
            }
        }
        return of(node.operator(), a, b);
    }

    static Interval ofConstants(Operator operator, Interval a, Interval b) {
        return a.isWhole() || b.isWhole() ? Interval.WHOLE : of(operator, a, b);
    }

    static Interval of(Operator operator, Interval a) {
        return of(operator, a, a);
    }

    private static Interval of(Operator operator, Interval a, Interval b) {
        return switch (operator) {
            case STATE, CONSTANT, UNKNOWN -> throw new IllegalStateException(operator + " has no operands.");
            case HOLD -> a;
            case CHOOSE -> a.hull(b);
            case NEGATE -> a.negate();
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> Powers.of(a, b);
            case SIN -> wave(StrictMath::sin, a, Math.PI / 2);
            case COS -> wave(StrictMath::cos, a, 0);
            case TAN -> mayHold(a, Math.PI / 2, Math.PI) ? Interval.WHOLE : ends(StrictMath::tan, a);
            case ASIN -> a.abs().high() > 1 ? Interval.WHOLE : increasing(StrictMath::asin, a, 0, 0);
            case ACOS -> a.abs().high() > 1 ? Interval.WHOLE : increasing(x -> StrictMath.acos(-x), a.negate(), -1, 0);
            case ATAN -> increasing(StrictMath::atan, a, 0, 0);
            case SINH -> increasing(StrictMath::sinh, a, 0, 0);
            case COSH -> increasing(StrictMath::cosh, a.abs(), 0, 1);
            case TANH -> increasing(StrictMath::tanh, a, 0, 0).within(-1, 1);
            case EXP -> increasing(StrictMath::exp, a, 0, 1).within(0, Double.POSITIVE_INFINITY);
            case LOG -> a.low() <= 0 ? Interval.WHOLE : increasing(StrictMath::log, a, 1, 0);
            case LOG10 -> a.low() <= 0 ? Interval.WHOLE : increasing(StrictMath::log10, a, 1, 0);
            case SQRT ->
                a.low() < 0 ? Interval.WHOLE : new Interval(Rounding.rootDown(a.low()), Rounding.rootUp(a.high()));
            case ABS -> a.abs();
            case SIGN, FLOOR, CEIL, ROUND -> new Interval(operator.apply(a.low(), 0), operator.apply(a.high(), 0));
            case ATAN2 ->
                meetsJump(operator, a, b) ? ANGLES : angles(a, b.low()).hull(angles(a, b.high()));
            case MIN -> new Interval(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()));
            case MAX -> new Interval(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()));
        };
    }

    /** Returns whether the operands reach a point where the operator is not continuous. */
    static boolean meetsJump(Operator operator, Interval a, Interval b) {
        return (operator == Operator.SIGN || operator == Operator.ATAN2)
                ? (a.holdsZero() && (operator == Operator.SIGN || b.low() <= 0))
                : (operator.isStaircase() && operator.apply(a.low(), 0) != operator.apply(a.high(), 0));
    }

    /** Bounds an increasing function that has an exact value at one point, across which rounding must not carry it. */
    private static Interval increasing(DoubleUnaryOperator function, Interval x, double point, double exact) {
        double low = Rounding.below(function.applyAsDouble(x.low()));
        double high = Rounding.above(function.applyAsDouble(x.high()));
        return new Interval(
                x.low() >= point ? Math.max(low, exact) : low, x.high() <= point ? Math.min(high, exact) : high);
    }

    private static Interval wave(DoubleUnaryOperator function, Interval x, double crest) {
        boolean top = mayHold(x, crest, TURN);
        boolean bottom = mayHold(x, crest + Math.PI, TURN);
        if (top && bottom) {
            return Interval.UNIT;
        }
        Interval ends = ends(function, x).within(-1, 1);
        return new Interval(bottom ? -1 : ends.low(), top ? 1 : ends.high());
    }

    /** Bounds sin, cos or tan at both ends. Each is exact at 0. */
    private static Interval ends(DoubleUnaryOperator function, Interval x) {
        return around(function.applyAsDouble(x.low()), x.low() == 0)
                .hull(around(function.applyAsDouble(x.high()), x.high() == 0));
    }

    /** Bounds atan2 at two corners. Off the cut, the angles of a box are extreme at its corners. */
    private static Interval angles(Interval y, double x) {
        return around(StrictMath.atan2(y.low(), x), y.low() == 0)
                .hull(around(StrictMath.atan2(y.high(), x), y.high() == 0));
    }

    static Interval around(double result, boolean exact) {
        return exact ? Interval.of(result) : new Interval(Rounding.below(result), Rounding.above(result));
    }

    /** Returns false only if x holds no point phase + k · period with whole k. */
    private static boolean mayHold(Interval x, double phase, double period) {
        double first = (x.low() - phase) / period;
        double last = (x.high() - phase) / period;
        double slack = PERIOD_ULPS * Math.ulp(Math.max(1, Math.max(-first, last)));
        return Math.ceil(first - slack) <= Math.floor(last + slack);
    }
}
