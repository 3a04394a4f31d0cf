package io.basin.expression;

import java.util.List;

/**
 * One step in evaluating equations.
 *
 * @param operator {@code state}, {@code constant}, {@code negate}, one of {@code + - * / ^}, or a function's name
 * @param operands the indices of earlier operations: none, one or two. A {@code choose} has three, and is its first where its third is above 0 and otherwise its second
 * @param constant the axis of a {@code state}, the value of a {@code constant}, and otherwise 0. It is not finite
 *     where a formula holds such a constant, as in {@code min(x, 1/0)}.
 */
public record Operation(String operator, List<Integer> operands, double constant) {
    public Operation {
        operands = List.copyOf(operands);
    }
}
