package io.basin.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * One pass of a program over a box. Each node gets a range, the slopes that hold between its jumps, and those jumps.
 */
final class BoxEvaluation {
    private final Program program;
    private final double[] lower;
    private final double[] upper;
    private final double[] centre;
    private final double[] radii;
    private final Interval[] ranges;
    private final Interval[] atCentre;
    private final SlopeTable slopes;
    private final Jumps jumps;
    private final boolean stopping;

    private BoxEvaluation(Program program, double[] lower, double[] upper, boolean stopping) {
        this.stopping = stopping;
        this.program = program;
        this.lower = lower;
        this.upper = upper;
        centre = new double[lower.length];
        radii = new double[lower.length];
        for (int axis = 0; axis < lower.length; axis++) {
            // Halving a subnormal number may round it out of the box.
            centre[axis] = Math.max(lower[axis], Math.min(upper[axis], lower[axis] / 2 + upper[axis] / 2));
            radii[axis] =
                    Math.max(Rounding.sumUp(upper[axis], -centre[axis]), Rounding.sumUp(centre[axis], -lower[axis]));
        }
        ranges = new Interval[program.registers()];
        atCentre = new Interval[program.registers()];
        slopes = new SlopeTable(program.registers(), lower.length);
        jumps = new Jumps(program, lower, upper, stopping);
    }

    /** Takes whether a product may stop a jump, as {@link Jumps} has it. */
    static BoxEvaluation of(Program program, double[] lower, double[] upper, boolean stopping) {
        BoxEvaluation evaluation = new BoxEvaluation(program, lower, upper, stopping);
        for (int index = 0; index < program.size(); index++) {
            evaluation.evaluate(index);
        }
        return evaluation;
    }

    Enclosure enclosure() {
        Interval[] values = new Interval[program.dimension()];
        List<List<Interval>> rows = new ArrayList<>(values.length);
        for (int k = 0; k < values.length; k++) {
            int register = program.register(program.output(k));
            values[k] = ranges[register];
            BitSet jumping = jumps.axes(register);
            Interval[] row = new Interval[lower.length];
            for (int axis = 0; axis < row.length; axis++) {
                row[axis] = jumping.get(axis) ? Interval.WHOLE : slopes.get(register, axis);
            }
            rows.add(List.of(row));
        }
        return new Enclosure(List.of(values), rows);
    }

    List<String> jumps() {
        BitSet calls = new BitSet();
        for (int k = 0; k < program.dimension(); k++) {
            calls.or(jumps.calls(program.register(program.output(k))));
        }
        return calls.stream()
                .mapToObj(call ->
                        Objects.requireNonNull(program.node(call).call()).describe())
                .toList();
    }

    private void evaluate(int index) {
        Node node = program.node(index);
        int register = program.register(index);
        slopes.clear(register);
        jumps.clear(register);
        switch (node.operator()) {
            case STATE -> {
                ranges[register] = new Interval(lower[node.left()], upper[node.left()]);
                atCentre[register] = Interval.of(centre[node.left()]);
                slopes.setUnit(register, node.left());
            }
            case CONSTANT -> {
                ranges[register] = node.bounds();
                atCentre[register] = ranges[register];
            }
            case CHOOSE -> choose(index, node, register);
            default -> operate(index, node, register);
        }
    }

    /** Where the box holds the switch, a choice may be either operand, and jumps along the axes that move its condition. */
    private void choose(int index, Node node, int register) {
        int condition = program.register(node.condition());
        Interval margin = ranges[condition];
        int first = margin.high() > 0 ? node.left() : node.right();
        int second = margin.low() > 0 ? node.left() : node.right();
        int left = program.register(first);
        int right = program.register(second);
        ranges[register] = margin.isWhole() ? margin : ranges[left].hull(ranges[right]);
        atCentre[register] = atCentre[left].hull(atCentre[right]);
        slopes.setHull(register, left, right);
        if (ranges[register].isWhole()) {
            slopes.setUnbounded(register, left, right);
            slopes.setUnbounded(register, condition, condition);
        }
        if (first == second) {
            jumps.pass(index, first, first);
        } else {
            jumps.pass(index, node.condition(), node.condition());
            jumps.start(index, movingAxes(condition, condition));
        }
    }

    private void operate(int index, Node node, int register) {
        int left = program.register(node.left());
        int right = program.register(node.right());
        ranges[register] = Ranges.of(program, node, ranges[left], ranges[right]);
        atCentre[register] = Ranges.of(program, node, atCentre[left], atCentre[right]);
        if (Ranges.meetsJump(node.operator(), ranges[left], ranges[right])) {
            jumps.start(index, movingAxes(left, right));
        }
        if (ranges[register].isWhole()) {
            slopes.setUnbounded(register, left, right);
            jumps.pass(index, node.left(), node.right());
            jumps.pass(index, node.right(), node.left());
            return;
        }
        differentiate(index, node, register, left, right);
        // Plain interval arithmetic loses only where operands move together. There the mean-value form may be tighter.
        if (node.operator().binary() && !jumps.reach(register) && slopes.shareAnAxis(left, right)) {
            double reach = slopes.reach(register, radii);
            ranges[register] = ranges[register].within(
                    Rounding.sumDown(atCentre[register].low(), -reach),
                    Rounding.sumUp(atCentre[register].high(), reach));
        }
    }

    private void differentiate(int index, Node node, int register, int left, int right) {
        Operator operator = node.operator();
        Interval a = ranges[left];
        Interval b = ranges[right];
        Interval byLeft;
        Interval byRight;
        if (isTimesItsSize(node, node.left(), node.right())) {
            byLeft = b.plus(b);
            byRight = Interval.ZERO;
        } else if (isTimesItsSize(node, node.right(), node.left())) {
            byLeft = Interval.ZERO;
            byRight = a.plus(a);
        } else {
            byLeft = program.node(node.left()).isConstant()
                    ? Interval.ZERO
                    : PartialRanges.left(operator, a, b, ranges[register]);
            byRight = program.node(node.right()).isConstant()
                    ? Interval.ZERO
                    : PartialRanges.right(operator, a, b, ranges[register]);
        }
        if ((operator == Operator.MIN || operator == Operator.MAX) && !byLeft.isZero() && !byRight.isZero()) {
            slopes.setHull(register, left, right);
        } else {
            slopes.add(register, byLeft, left);
            if (operator.binary()) {
                slopes.add(register, byRight, right);
            }
        }
        if (!stopping || !byLeft.isZero()) {
            jumps.pass(index, node.left(), node.right());
        }
        if (!stopping || !byRight.isZero()) {
            jumps.pass(index, node.right(), node.left());
        }
    }

    /** Recognises u · |u|, whose slope 2|u| keeps its sign where the product rule would lose it. */
    private boolean isTimesItsSize(Node node, int operand, int other) {
        return node.operator() == Operator.MULTIPLY
                && program.node(other).operator() == Operator.ABS
                && program.node(other).left() == operand;
    }

    private BitSet movingAxes(int left, int right) {
        BitSet moving = new BitSet();
        for (int axis = 0; axis < lower.length; axis++) {
            moving.set(
                    axis,
                    !slopes.get(left, axis).isZero() || !slopes.get(right, axis).isZero());
        }
        return moving;
    }
}
