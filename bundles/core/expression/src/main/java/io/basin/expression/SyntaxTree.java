package io.basin.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a file as it is parsed, each after its operands. It folds constants and shares equal subexpressions,
 * but reorders nothing, which would change the rounding.
 */
final class SyntaxTree {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> indices = new HashMap<>();

    Node node(int index) {
        return nodes.get(index);
    }

    int state(int axis) {
        return add(new Node(Operator.STATE, axis, axis, 0, Interval.ZERO, null));
    }

    int decimal(String text) {
        return constant(Double.parseDouble(text), Interval.ofDecimal(text));
    }

    int pi() {
        return constant(Math.PI, new Interval(Math.PI, Math.nextUp(Math.PI)));
    }

    private int constant(double value, Interval bounds) {
        return add(new Node(Operator.CONSTANT, 0, 0, value, Double.isFinite(value) ? bounds : Interval.WHOLE, null));
    }

    int apply(Operator operator, int operand) {
        return apply(operator, operand, operand);
    }

    int apply(Operator operator, int left, int right) {
        return call(operator, left, right, null);
    }

    int call(Operator operator, int left, int right, @Nullable Call call) {
        if (node(left).isConstant() && node(right).isConstant()) {
            return constant(
                    operator.apply(node(left).constant(), node(right).constant()),
                    Ranges.ofConstants(
                            operator, node(left).bounds(), node(right).bounds()));
        }
        return add(new Node(operator, left, right, 0, Interval.ZERO, operator.discontinuous() ? call : null));
    }

    private int add(Node node) {
        int index = indices.computeIfAbsent(node, absent -> nodes.size());
        if (index == nodes.size()) {
            nodes.add(node);
        }
        return index;
    }

    /** Returns the nodes that these outputs need. */
    Program program(int[] outputs) {
        boolean[] needed = new boolean[nodes.size()];
        for (int output : outputs) {
            needed[output] = true;
        }
        for (int i = nodes.size() - 1; i >= 0; i--) {
            if (needed[i] && !node(i).operator().leaf()) {
                needed[node(i).left()] = true;
                needed[node(i).right()] = true;
            }
        }
        List<Node> kept = new ArrayList<>();
        int[] moved = new int[nodes.size()];
        for (int i = 0; i < nodes.size(); i++) {
            if (needed[i]) {
                Node node = node(i);
                moved[i] = kept.size();
                kept.add(
                        node.operator().leaf()
                                ? node
                                : new Node(
                                        node.operator(),
                                        moved[node.left()],
                                        moved[node.right()],
                                        0,
                                        Interval.ZERO,
                                        node.call()));
            }
        }
        return new Program(
                kept, Arrays.stream(outputs).map(output -> moved[output]).toArray());
    }
}
