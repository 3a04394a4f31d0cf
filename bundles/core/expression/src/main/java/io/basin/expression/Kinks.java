package io.basin.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Rewrites each choice whose two sides meet at its switch with min and max, so that it counts as a kink and not as a jump. If X and Y are the
 * same for a = b, then "if a > b then X else Y" is X(max(a, b)) + Y(min(a, b)) − X(b).
 */
final class Kinks {
    /** Two constants that are written differently may differ by this many roundings. */
    private static final int ROUNDINGS = 4;

    private Kinks() {}

    static int[] in(SyntaxTree tree, int[] formulas) {
        if (tree.all(Operator.CHOOSE, formulas).findAny().isEmpty()) {
            return formulas;
        }
        Map<Integer, Integer> moved = new HashMap<>();
        for (int index : tree.within(any -> false, formulas)) {
            int same = tree.rebuilt(index, operand -> moved.getOrDefault(operand, operand));
            moved.put(index, kink(tree, tree.node(same)).orElse(same));
        }
        return Arrays.stream(formulas)
                .map(formula -> moved.getOrDefault(formula, formula))
                .toArray();
    }

    private static OptionalInt kink(SyntaxTree tree, Node choice) {
        if (choice.operator() != Operator.CHOOSE
                || tree.node(choice.condition()).operator() != Operator.SUBTRACT) {
            return OptionalInt.empty();
        }
        Node margin = tree.node(choice.condition());
        return tree.node(margin.left()).isConstant()
                ? kink(tree, margin.right(), margin.left(), choice.right(), choice.left())
                : kink(tree, margin.left(), margin.right(), choice.left(), choice.right());
    }

    private static OptionalInt kink(SyntaxTree tree, int a, int b, int above, int below) {
        int[] met = tree.replaced(new int[] {above, below}, Map.of(a, b));
        Node first = tree.node(met[0]);
        Node second = tree.node(met[1]);
        boolean meet = (first.isConstant() && second.isConstant())
                ? Math.abs(first.constant() - second.constant()) <= ROUNDINGS * Math.ulp(first.constant())
                : met[0] == met[1];
        if (!meet) {
            return OptionalInt.empty();
        }
        int upper = tree.replaced(above, Map.of(a, tree.apply(Operator.MAX, a, b)));
        int lower = tree.replaced(below, Map.of(a, tree.apply(Operator.MIN, a, b)));
        return OptionalInt.of(tree.apply(Operator.ADD, tree.apply(Operator.SUBTRACT, upper, met[0]), lower));
    }
}
