package io.basin.source.equations;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A formula, ready to evaluate.
 *
 * @param formula takes the states, followed by the values of the definitions that depend on them
 * @param constant whether it is the same for all states
 */
record Expression(ToDoubleFunction<double[]> formula, boolean constant) {
    static Expression of(double value) {
        return new Expression(values -> value, true);
    }

    static Expression slot(int index) {
        return new Expression(values -> values[index], false);
    }

    double at(double... values) {
        return formula.applyAsDouble(values);
    }

    Expression map(DoubleUnaryOperator function) {
        return new Expression(values -> function.applyAsDouble(at(values)), constant);
    }

    /** Combines operands from left to right. It loops, so that a long sum needs no deep stack. */
    static Expression chain(List<Expression> operands, List<DoubleBinaryOperator> operators) {
        if (operators.isEmpty()) {
            return operands.get(0);
        }
        return new Expression(
                values -> {
                    double result = operands.get(0).at(values);
                    for (int i = 0; i < operators.size(); i++) {
                        result = operators
                                .get(i)
                                .applyAsDouble(result, operands.get(i + 1).at(values));
                    }
                    return result;
                },
                operands.stream().allMatch(Expression::constant));
    }
}
