package io.basin.expression;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Follows the jumps in one box from the calls that make them to the results that they reach.
 *
 * <p>A product stops the jump of sign(u) if its other factor tends to 0 wherever u is 0, as in sign(x) · x² or a dead
 * zone. It is then continuous, so the slopes on either side of the jump bound its differences.
 */
final class Jumps {
    private final Program program;
    private final double[] lower;
    private final double[] upper;
    private final boolean stopping;

    /** By register, the calls whose jumps reach it. */
    private final Map<Integer, BitSet> reaching = new HashMap<>();

    /** By call, the axes along which its operands move. */
    private final Map<Integer, BitSet> axes = new HashMap<>();

    /** By node u, the nodes that tend to 0 wherever u is 0. */
    private final Map<Integer, BitSet> vanishing = new HashMap<>();

    /** Takes whether a product may stop a jump. */
    Jumps(Program program, double[] lower, double[] upper, boolean stopping) {
        this.stopping = stopping;
        this.program = program;
        this.lower = lower;
        this.upper = upper;
    }

    void clear(int register) {
        if (!reaching.isEmpty()) {
            reaching.remove(register);
        }
    }

    boolean reach(int register) {
        return !reaching.isEmpty() && reaching.containsKey(register);
    }

    /** Returns the calls whose jumps reach a register. */
    BitSet calls(int register) {
        return reaching.getOrDefault(register, new BitSet(0));
    }

    /** Returns the axes along which a register may jump. */
    BitSet axes(int register) {
        BitSet all = new BitSet(0);
        if (reach(register)) {
            calls(register).stream().mapToObj(axes::get).forEach(all::or);
        }
        return all;
    }

    /** Notes a call whose operands reach its jump, and move along these axes. */
    void start(int call, BitSet along) {
        Node node = program.node(call);
        pass(call, node.left(), node.right());
        pass(call, node.right(), node.left());
        if (!along.isEmpty() || reach(program.register(call))) {
            axes.put(call, along);
            reaching.computeIfAbsent(program.register(call), register -> new BitSet())
                    .set(call);
        }
    }

    /** Passes the jumps of one operand on to a node, except those that the other operand stops. */
    void pass(int index, int operand, int other) {
        if (!reach(program.register(operand))) {
            return;
        }
        BitSet calls = calls(program.register(operand));
        BitSet passed = calls(program.register(index));
        if (program.node(index).operator() == Operator.MULTIPLY
                && !program.node(other).isConstant()) {
            calls.stream().filter(call -> !stops(other, program.node(call))).forEach(passed::set);
        } else {
            passed.or(calls);
        }
        if (!passed.isEmpty()) {
            reaching.put(program.register(index), passed);
        }
    }

    private boolean stops(int factor, Node call) {
        return stopping
                && call.operator() == Operator.SIGN
                && vanishing.computeIfAbsent(call.left(), this::vanishingWith).get(factor);
    }

    private BitSet vanishingWith(int zero) {
        BitSet zeros = new BitSet();
        Interval[] ranges = new Interval[program.registers()];
        for (int index = 0; index < program.size(); index++) {
            Interval range = index == zero ? Interval.ZERO : limits(program.node(index), ranges);
            ranges[program.register(index)] = range;
            zeros.set(index, range.isZero());
        }
        return zeros;
    }

    /** Bounds a node's values and its limits too: sign(0) is 0, but sign does not tend to 0 there. */
    private Interval limits(Node node, Interval[] ranges) {
        if (node.operator().leaf()) {
            return node.isConstant() ? node.bounds() : new Interval(lower[node.left()], upper[node.left()]);
        }
        Interval a = ranges[program.register(node.left())];
        Interval range = Ranges.of(program, node, a, ranges[program.register(node.right())]);
        return node.operator().isStaircase()
                ? range.hull(Ranges.of(node.operator(), new Interval(Math.nextDown(a.low()), Math.nextUp(a.high()))))
                : range;
    }
}
