package io.basin.expression;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Functions f of some states, as a syntax tree. It is immutable and safe to share between threads. */
public final class Equations {
    private final List<String> states;
    private final boolean discrete;
    private final Program program;

    private final boolean closedForm;

    Equations(List<String> states, boolean discrete, Program program, boolean closedForm) {
        this.closedForm = closedForm;
        this.states = states;
        this.discrete = discrete;
        this.program = program;
    }

    /**
     * Parses the text of a file.
     *
     * @param name the file's name, for messages
     * @param parameters values that replace those of the text's parameters
     * @throws io.basin.api.InvalidInputException if the text or a parameter is at fault
     */
    public static Equations parse(String text, String name, Map<String, String> parameters) {
        return Scope.ofFile(text, name, parameters, List.of(), List.of()).field();
    }

    /** Returns the arguments: the states, and then any names that were left free. */
    public List<String> states() {
        return states;
    }

    /** Says whether f is the step of a map: the next state less the present one. */
    public boolean isDiscrete() {
        return discrete;
    }

    /** Says whether they are free of Newton's steps and of time steps. Interval arithmetic on such steps is far too wide to be of use. */
    public boolean isClosedForm() {
        return closedForm;
    }

    /** Takes points by state and then point. Returns f by component and then point, with NaN where it is not finite. */
    public double[][] values(double[][] block) {
        checkBlock(block);
        return BlockValues.of(program, block);
    }

    /**
     * Takes points by state and then point. Returns, for each component, d rows of partial derivatives and then the row
     * of {@link #values}. A kink has the mean of its two slopes, sign has slope 0, and a zero slope times an infinite
     * one is 0. Where a value is NaN, so are its derivatives along the axes that its formula uses.
     */
    public double[][][] jets(double[][] block) {
        checkBlock(block);
        return BlockJets.of(program, block);
    }

    /**
     * Bounds f over a finite box. The bounds hold for exact arithmetic on the constants as they are written, so
     * {@link #values} may miss them by its own rounding error.
     */
    public Enclosure enclose(double[] lower, double[] upper) {
        return over(lower, upper, true).enclosure();
    }

    /**
     * Returns the calls that may make f jump in a finite box, each as {@code sign(y) (friction.eq, line 3, column 33)}.
     */
    public List<String> jumps(double[] lower, double[] upper) {
        return over(lower, upper, true).jumps();
    }

    /** Returns the tree in evaluation order. Constants are folded, and what no equation needs is left out. */
    public List<Operation> operations() {
        return IntStream.range(0, program.size())
                .mapToObj(index -> operation(program.node(index)))
                .toList();
    }

    /** Returns, for each component of f, the index of the operation that gives it. */
    public int[] outputs() {
        return IntStream.range(0, program.dimension()).map(program::output).toArray();
    }

    private static Operation operation(Node node) {
        Operator operator = node.operator();
        if (operator.leaf()) {
            return new Operation(operator.symbol(), List.of(), node.isConstant() ? node.constant() : node.left());
        }
        return new Operation(operator.symbol(), node.operands(), 0);
    }

    private BoxEvaluation over(double[] lower, double[] upper, boolean stopping) {
        checkDimension(lower.length);
        checkDimension(upper.length);
        for (int axis = 0; axis < lower.length; axis++) {
            if (!(Double.isFinite(lower[axis]) && Double.isFinite(upper[axis]) && lower[axis] <= upper[axis])) {
                throw new IllegalArgumentException(states.get(axis) + " runs from " + lower[axis] + " to " + upper[axis]
                        + ". Give finite bounds, the lower one first.");
            }
        }
        return BoxEvaluation.of(program, lower, upper, stopping);
    }

    private void checkBlock(double[][] block) {
        checkDimension(block.length);
        for (double[] row : block) {
            if (row.length != block[0].length) {
                throw new IllegalArgumentException("One state has " + block[0].length + " points and another "
                        + row.length + ". Give the same number for each.");
            }
        }
    }

    private void checkDimension(int count) {
        if (count != states.size()) {
            throw new IllegalArgumentException("The system has " + states.size() + " states, not " + count + ".");
        }
    }

    /** As {@link #jumps}, with those calls too whose jump a factor hides. */
    public List<String> switches(double[] lower, double[] upper) {
        return over(lower, upper, false).jumps();
    }
}
