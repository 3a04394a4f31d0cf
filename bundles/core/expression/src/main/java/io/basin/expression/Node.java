package io.basin.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a tree.
 *
 * @param left the index of the first operand, or the axis of a state
 * @param right the index of the second operand; the same as {@code left} where there is only one
 * @param condition the index of the third operand, which only a choice has; otherwise the same as {@code left}
 * @param bounds enclose the true value of a constant
 * @param call its place, if it can jump. This keeps such calls apart, since one may jump where its twin does not.
 */
record Node(
        Operator operator,
        int left,
        int right,
        int condition,
        double constant,
        Interval bounds,
        @Nullable Call call) {
    /** Returns the indices of its operands, a choice's condition last. */
    List<Integer> operands() {
        if (operator.leaf()) {
            return List.of();
        }
        return operator == Operator.CHOOSE
                ? List.of(left, right, condition)
                : operator.binary() ? List.of(left, right) : List.of(left);
    }

    boolean isConstant() {
        return operator == Operator.CONSTANT;
    }
}
