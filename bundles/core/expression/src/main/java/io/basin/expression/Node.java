package io.basin.expression;

import org.jspecify.annotations.Nullable;

/**
 * One operation of a tree.
 *
 * @param left the index of the first operand, or the axis of a state
 * @param right the index of the second operand; the same as {@code left} where there is only one
 * @param bounds enclose the true value of a constant
 * @param call its place, if it can jump. This keeps such calls apart, since one may jump where its twin does not.
 */
record Node(
        Operator operator,
        int left,
        int right,
        double constant,
        Interval bounds,
        @Nullable Call call) {
    boolean isConstant() {
        return operator == Operator.CONSTANT;
    }
}
