package io.basin.expression;

import io.basin.files.read.Limit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a file as it is parsed, each after its operands. It folds constants and shares equal subexpressions,
 * but reorders nothing, which would change the rounding.
 */
final class SyntaxTree {
    private static final Limit OPERATIONS = new Limit(
            2_000_000,
            "operations, once its functions, loops and period are written out",
            "Export a model of this size as an FMU.");

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> indices = new HashMap<>();

    /** The nodes that end Newton's steps or time steps. */
    private final BitSet iterated = new BitSet();

    private final String name;
    private int unknowns;

    /** Takes what messages call the formulas. */
    SyntaxTree(String name) {
        this.name = name;
    }

    Node node(int index) {
        return nodes.get(index);
    }

    int state(int axis) {
        return leaf(Operator.STATE, axis);
    }

    /** Returns a new leaf, which stands for a formula until that is known. */
    int unknown() {
        return leaf(Operator.UNKNOWN, unknowns++);
    }

    private int leaf(Operator operator, int number) {
        return add(new Node(operator, number, number, number, 0, Interval.ZERO, null));
    }

    int decimal(String text) {
        return constant(Double.parseDouble(text), Interval.ofDecimal(text));
    }

    int exactly(double value) {
        return constant(value, Interval.of(value));
    }

    int pi() {
        return constant(Math.PI, new Interval(Math.PI, Math.nextUp(Math.PI)));
    }

    private int constant(double value, Interval bounds) {
        return add(new Node(Operator.CONSTANT, 0, 0, 0, value, Double.isFinite(value) ? bounds : Interval.WHOLE, null));
    }

    boolean is(int index, double value) {
        return node(index).isConstant() && node(index).constant() == value;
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
        return add(new Node(operator, left, right, left, 0, Interval.ZERO, operator.discontinuous() ? call : null));
    }

    /** Returns one formula where a condition is above 0, and another elsewhere. A condition that is itself 1 or 0 by a choice is that choice's. */
    int choose(int condition, int above, int otherwise, @Nullable Call call) {
        Node test = node(condition);
        if (test.isConstant()) {
            return Double.isNaN(test.constant()) ? condition : test.constant() > 0 ? above : otherwise;
        }
        if (test.operator() == Operator.CHOOSE
                && node(test.left()).isConstant()
                && node(test.right()).isConstant()) {
            return choose(
                    test.condition(),
                    choose(test.left(), above, otherwise, call),
                    choose(test.right(), above, otherwise, call),
                    call);
        }
        return add(new Node(Operator.CHOOSE, above, otherwise, condition, 0, Interval.ZERO, call));
    }

    /** Notes that a node ends an iteration, and returns it. */
    int iterated(int index) {
        iterated.set(index, !node(index).operator().leaf());
        return index;
    }

    private int add(Node node) {
        int index = indices.computeIfAbsent(node, absent -> nodes.size());
        if (index == nodes.size()) {
            OPERATIONS.check(index, name);
            nodes.add(node);
        }
        return index;
    }

    /** Returns the nodes of some formulas in rising order, without looking into those that pass a test. */
    int[] within(IntPredicate closed, int... formulas) {
        Set<Integer> seen = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>();
        Arrays.stream(formulas).forEach(open::push);
        while (!open.isEmpty()) {
            int index = open.pop();
            if (seen.add(index) && !closed.test(index)) {
                node(index).operands().forEach(open::push);
            }
        }
        return seen.stream().mapToInt(index -> index).sorted().toArray();
    }

    /** Returns those of a formula's nodes that have some operator. */
    IntStream all(Operator operator, int... formulas) {
        return Arrays.stream(within(any -> false, formulas))
                .filter(index -> node(index).operator() == operator);
    }

    int replaced(int formula, Map<Integer, Integer> replacements) {
        return replaced(new int[] {formula}, replacements)[0];
    }

    /** Returns some formulas with some of their nodes replaced by others. */
    int[] replaced(int[] formulas, Map<Integer, Integer> replacements) {
        Map<Integer, Integer> moved = new HashMap<>();
        for (int index : within(replacements::containsKey, formulas)) {
            Integer given = replacements.get(index);
            moved.put(index, given != null ? given : rebuilt(index, operand -> moved.getOrDefault(operand, operand)));
        }
        return Arrays.stream(formulas)
                .map(formula -> moved.getOrDefault(formula, formula))
                .toArray();
    }

    /** Returns the same operation on other operands. */
    int rebuilt(int index, IntUnaryOperator operands) {
        Node node = node(index);
        if (node.operator().leaf()) {
            return index;
        }
        int left = operands.applyAsInt(node.left());
        int right = operands.applyAsInt(node.right());
        int other = node.operator() == Operator.CHOOSE
                ? choose(operands.applyAsInt(node.condition()), left, right, node.call())
                : call(node.operator(), left, right, node.call());
        return iterated.get(index) ? iterated(other) : other;
    }

    /** Returns the equations that give some formulas, with just the nodes that they need. */
    Equations equations(List<String> arguments, boolean discrete, int[] outputs) {
        int[] needed = within(any -> false, outputs);
        IntUnaryOperator moved = index -> Arrays.binarySearch(needed, index);
        List<Node> kept = Arrays.stream(needed)
                .mapToObj(this::node)
                .map(node -> node.operator().leaf()
                        ? node
                        : new Node(
                                node.operator(),
                                moved.applyAsInt(node.left()),
                                moved.applyAsInt(node.right()),
                                moved.applyAsInt(node.condition()),
                                0,
                                Interval.ZERO,
                                node.call()))
                .toList();
        return new Equations(
                List.copyOf(arguments),
                discrete,
                new Program(kept, Arrays.stream(outputs).map(moved).toArray()),
                Arrays.stream(needed).noneMatch(iterated::get));
    }
}
