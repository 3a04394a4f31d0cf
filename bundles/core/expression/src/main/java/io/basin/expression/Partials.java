package io.basin.expression;

/** The partial derivatives of each operator at a point, given its operands a and b and its result. */
final class Partials {
    private static final double LOG_OF_TEN = StrictMath.log(10);

    private Partials() {}

    static double left(Operator operator, double a, double b, double result) {
        return switch (operator) {
            case STATE, CONSTANT, UNKNOWN, CHOOSE, SIGN, FLOOR, CEIL, ROUND -> 0;
            case NEGATE -> -1;
            case HOLD, ADD, SUBTRACT -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case POWER -> times(b, StrictMath.pow(a, b - 1));
            case SIN -> StrictMath.cos(a);
            case COS -> -StrictMath.sin(a);
            case TAN -> 1 + result * result;
            case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
            case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
            case ATAN -> 1 / (1 + a * a);
            case SINH -> StrictMath.cosh(a);
            case COSH -> StrictMath.sinh(a);
            // 1 − tanh² would cancel.
            case TANH -> 1 / StrictMath.pow(StrictMath.cosh(a), 2);
            case EXP -> result;
            case LOG -> 1 / a;
            case LOG10 -> 1 / (a * LOG_OF_TEN);
            // The root of −0 is −0.
            case SQRT -> 0.5 / Math.abs(result);
            case ABS -> Math.signum(a);
            case ATAN2 -> times(b, 1 / (a * a + b * b));
            case MIN -> exceeds(b, a);
            case MAX -> exceeds(a, b);
        };
    }

    static double right(Operator operator, double a, double b, double result) {
        return switch (operator) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -result / b;
            case POWER -> times(result, StrictMath.log(a));
            case ATAN2 -> -left(operator, b, a, result);
            case MIN, MAX -> left(operator, b, a, result);
            default -> 0;
        };
    }

    /** Multiplies slopes, with 0 · ∞ = 0. */
    static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private static double exceeds(double a, double b) {
        return a == b ? 0.5 : (a > b ? 1 : 0);
    }
}
