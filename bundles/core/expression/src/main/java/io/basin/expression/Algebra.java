package io.basin.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Builds formulas in a tree without the terms that are plainly 0: derivatives, and solutions of linear equations. */
record Algebra(SyntaxTree tree) {
    int plus(int a, int b) {
        return tree.is(a, 0) ? b : tree.is(b, 0) ? a : tree.apply(Operator.ADD, a, b);
    }

    int minus(int a, int b) {
        return tree.is(b, 0) ? a : tree.apply(Operator.SUBTRACT, a, b);
    }

    int times(int a, int b) {
        return tree.is(a, 0) || tree.is(b, 1)
                ? a
                : tree.is(b, 0) || tree.is(a, 1) ? b : tree.apply(Operator.MULTIPLY, a, b);
    }

    int over(int a, int b) {
        return tree.is(b, 1) ? a : tree.apply(Operator.DIVIDE, a, b);
    }

    /** Returns the derivative of each of some formulas in one of their leaves. */
    int[] derivatives(int[] formulas, int leaf) {
        int zero = tree.exactly(0);
        Map<Integer, Integer> slopes = new HashMap<>(Map.of(leaf, tree.exactly(1)));
        for (int index : tree.within(any -> false, formulas)) {
            Node node = tree.node(index);
            if (node.operands().stream().anyMatch(slopes::containsKey)) {
                slopes.put(
                        index,
                        slope(index, slopes.getOrDefault(node.left(), zero), slopes.getOrDefault(node.right(), zero)));
            }
        }
        return Arrays.stream(formulas)
                .map(formula -> slopes.getOrDefault(formula, zero))
                .toArray();
    }

    /** The chain rule, given the derivatives of a node's operands. */
    private int slope(int result, int ofLeft, int ofRight) {
        Node node = tree.node(result);
        int a = node.left();
        int b = node.right();
        int zero = tree.exactly(0);
        int one = tree.exactly(1);
        return switch (node.operator()) {
            case STATE, CONSTANT, UNKNOWN, SIGN, FLOOR, CEIL, ROUND -> zero;
            case HOLD -> ofLeft;
            case CHOOSE -> tree.choose(node.condition(), ofLeft, ofRight, node.call());
            case MAX -> tree.choose(minus(a, b), ofLeft, ofRight, null);
            case MIN -> tree.choose(minus(b, a), ofLeft, ofRight, null);
            case ABS -> tree.choose(a, ofLeft, minus(zero, ofLeft), null);
            case NEGATE -> minus(zero, ofLeft);
            case ADD -> plus(ofLeft, ofRight);
            case SUBTRACT -> minus(ofLeft, ofRight);
            case MULTIPLY -> plus(times(ofLeft, b), times(a, ofRight));
            case DIVIDE -> over(minus(ofLeft, times(result, ofRight)), b);
            case POWER ->
                plus(
                        times(ofLeft, times(b, tree.apply(Operator.POWER, a, minus(b, one)))),
                        times(ofRight, times(result, tree.apply(Operator.LOG, a))));
            case SIN -> times(ofLeft, tree.apply(Operator.COS, a));
            case COS -> minus(zero, times(ofLeft, tree.apply(Operator.SIN, a)));
            case TAN -> times(ofLeft, plus(one, times(result, result)));
            case ASIN -> over(ofLeft, tree.apply(Operator.COS, result));
            case ACOS -> over(minus(zero, ofLeft), tree.apply(Operator.SIN, result));
            case ATAN -> over(ofLeft, plus(one, times(a, a)));
            case SINH -> times(ofLeft, tree.apply(Operator.COSH, a));
            case COSH -> times(ofLeft, tree.apply(Operator.SINH, a));
            case TANH -> times(ofLeft, minus(one, times(result, result)));
            case EXP -> times(ofLeft, result);
            case LOG -> over(ofLeft, a);
            case LOG10 -> over(ofLeft, times(a, tree.apply(Operator.LOG, tree.exactly(10))));
            case SQRT -> over(ofLeft, plus(result, result));
            case ATAN2 -> over(minus(times(ofLeft, b), times(a, ofRight)), plus(times(a, a), times(b, b)));
        };
    }

    /** Says whether some formulas are affine in some of their leaves. */
    boolean isAffine(int[] formulas, Set<Integer> leaves) {
        Set<Integer> moving = new HashSet<>(leaves);
        for (int index : tree.within(any -> false, formulas)) {
            Node node = tree.node(index);
            if (node.operands().stream().noneMatch(moving::contains)) {
                continue;
            }
            boolean affine = switch (node.operator()) {
                case NEGATE, ADD, SUBTRACT -> true;
                case MULTIPLY -> !(moving.contains(node.left()) && moving.contains(node.right()));
                case DIVIDE -> !moving.contains(node.right());
                case CHOOSE -> !moving.contains(node.condition());
                default -> false;
            };
            if (!affine) {
                return false;
            }
            moving.add(index);
        }
        return true;
    }

    /** Solves A x = b by Cramer's rule, given A by columns. It needs no pivot, so x is undefined only where A is singular. */
    int[] solved(int[][] columns, int[] right) {
        int determinant = determinant(columns);
        return IntStream.range(0, right.length)
                .map(j -> {
                    int[][] others = columns.clone();
                    others[j] = right;
                    return over(determinant(others), determinant);
                })
                .toArray();
    }

    /** Expands by the last column. The minor of the first k columns and a set of k rows stands at that set's bits. */
    int determinant(int[][] columns) {
        int[] minors = new int[1 << columns.length];
        minors[0] = tree.exactly(1);
        for (int rows = 1; rows < minors.length; rows++) {
            int[] column = columns[Integer.bitCount(rows) - 1];
            minors[rows] = tree.exactly(0);
            for (int row = 0; row < columns.length; row++) {
                if ((rows >> row & 1) == 1) {
                    int term = times(column[row], minors[rows ^ (1 << row)]);
                    minors[rows] = Integer.bitCount(rows >> row) % 2 == 1
                            ? plus(minors[rows], term)
                            : minus(minors[rows], term);
                }
            }
        }
        return minors[minors.length - 1];
    }
}
