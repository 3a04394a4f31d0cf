package io.basin.expression;

import java.util.EnumSet;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a node does. Functions have their names in Modelica. StrictMath gives the same samples everywhere. */
enum Operator {
    STATE("state"),
    CONSTANT("constant"),
    /** A name whose formula is not yet known, or the time. None is left in a program. */
    UNKNOWN("unknown"),
    /** Its operand as it was at the start of a period. None is left in a program. */
    HOLD("hold"),
    /** Its first operand where its condition is above 0, and otherwise its second. */
    CHOOSE("choose"),
    NEGATE("negate"),
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    POWER("^"),
    SIN("sin"),
    COS("cos"),
    TAN("tan"),
    ASIN("asin"),
    ACOS("acos"),
    ATAN("atan"),
    SINH("sinh"),
    COSH("cosh"),
    TANH("tanh"),
    EXP("exp"),
    LOG("log"),
    LOG10("log10"),
    SQRT("sqrt"),
    ABS("abs"),
    SIGN("sign"),
    FLOOR("floor"),
    CEIL("ceil"),
    /** To the nearest whole number, and to the even one of two. */
    ROUND("round"),
    ATAN2("atan2"),
    MIN("min"),
    MAX("max");

    /** Those that a formula calls by name. */
    static final Map<String, Operator> FUNCTIONS = EnumSet.range(SIN, MAX).stream()
            .collect(Collectors.toUnmodifiableMap(Operator::symbol, Function.identity()));

    private final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    String symbol() {
        return symbol;
    }

    boolean leaf() {
        return this == STATE || this == CONSTANT || this == UNKNOWN;
    }

    boolean binary() {
        return switch (this) {
            case CHOOSE, ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, ATAN2, MIN, MAX -> true;
            default -> false;
        };
    }

    boolean discontinuous() {
        return isStaircase() || this == ATAN2;
    }

    /** Says whether it is constant between its jumps, and never falls. */
    boolean isStaircase() {
        return this == SIGN || this == FLOOR || this == CEIL || this == ROUND;
    }

    /** Returns the result for operands a and b. An operator with one operand ignores b. */
    double apply(double a, double b) {
        return switch (this) {
            case STATE, CONSTANT, UNKNOWN, CHOOSE ->
                throw new IllegalStateException(this + " is no function of two numbers.");
            case HOLD -> a;
            case NEGATE -> -a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> StrictMath.pow(a, b);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case LOG10 -> StrictMath.log10(a);
            case SQRT -> StrictMath.sqrt(a);
            case ABS -> StrictMath.abs(a);
            case SIGN -> StrictMath.signum(a);
            case FLOOR -> StrictMath.floor(a);
            case CEIL -> StrictMath.ceil(a);
            case ROUND -> StrictMath.rint(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case MIN -> StrictMath.min(a, b);
            case MAX -> StrictMath.max(a, b);
        };
    }

    /** Does the same for the first entries of arrays. Arithmetic has loops of its own, which the compiler vectorises. */
    void apply(double[] a, double[] b, double[] result, int count) {
        switch (this) {
            case ADD -> {
                for (int i = 0; i < count; i++) {
                    result[i] = a[i] + b[i];
                }
            }
            case SUBTRACT -> {
                for (int i = 0; i < count; i++) {
                    result[i] = a[i] - b[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < count; i++) {
                    result[i] = a[i] * b[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < count; i++) {
                    result[i] = a[i] / b[i];
                }
            }
            case POWER -> {
                for (int i = 0; i < count; i++) {
                    result[i] = StrictMath.pow(a[i], b[i]);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    result[i] = apply(a[i], b[i]);
                }
            }
        }
    }
}
