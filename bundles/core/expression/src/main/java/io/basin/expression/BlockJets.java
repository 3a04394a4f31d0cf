package io.basin.expression;

import java.util.Arrays;

/** Differentiates a program in forward mode at a block of points, along only the axes that each node depends on. */
final class BlockJets {
    private final Program program;
    private final int dimension;
    private final BlockValues values;
    private final double[] partials;

    /** By register and axis. */
    private final boolean[][] depends;

    /** By register, axis and point. A row means something only where the register depends on the axis. */
    private final double[][][] slopes;

    private BlockJets(Program program, double[][] block) {
        this.program = program;
        dimension = block.length;
        values = new BlockValues(program, block, dimension + 1);
        partials = new double[values.width()];
        depends = new boolean[program.registers()][dimension];
        slopes = new double[program.registers()][dimension][values.width()];
    }

    static double[][][] of(Program program, double[][] block) {
        BlockJets strip = new BlockJets(program, block);
        int points = block[0].length;
        double[][][] jets = new double[program.dimension()][strip.dimension + 1][points];
        for (int start = 0; start < points; start += strip.values.width()) {
            int count = Math.min(strip.values.width(), points - start);
            for (int index = 0; index < program.size(); index++) {
                strip.values.evaluate(index, start, count);
                strip.differentiate(index, count);
            }
            for (int k = 0; k < jets.length; k++) {
                strip.copyOutput(k, jets[k], start, count);
            }
        }
        return jets;
    }

    private void differentiate(int index, int count) {
        Node node = program.node(index);
        Operator operator = node.operator();
        int register = program.register(index);
        Arrays.fill(depends[register], false);
        if (operator == Operator.STATE) {
            depends[register][node.left()] = true;
            Arrays.fill(slopes[register][node.left()], 1);
        }
        if (operator.leaf()) {
            return;
        }
        if (operator == Operator.CHOOSE) {
            choose(node, register, count);
            return;
        }
        double[] a = values.result(node.left());
        double[] b = values.result(node.right());
        double[] result = values.result(index);
        if (!program.node(node.left()).isConstant()) {
            for (int i = 0; i < count; i++) {
                partials[i] = Partials.left(operator, a[i], b[i], result[i]);
            }
            chain(program.register(node.left()), register, count);
        }
        if (operator.binary() && !program.node(node.right()).isConstant()) {
            for (int i = 0; i < count; i++) {
                partials[i] = Partials.right(operator, a[i], b[i], result[i]);
            }
            chain(program.register(node.right()), register, count);
        }
    }

    /** The slopes of the operand that is not chosen count for nothing, even where they are not defined. */
    private void choose(Node node, int register, int count) {
        double[] condition = values.result(node.condition());
        Arrays.setAll(partials, i -> condition[i] > 0 ? 1 : 0);
        chain(program.register(node.left()), register, count);
        Arrays.setAll(partials, i -> 1 - partials[i]);
        chain(program.register(node.right()), register, count);
    }

    /** Adds the partials times an operand's slopes to a register's slopes. */
    private void chain(int operand, int register, int count) {
        for (int axis = 0; axis < dimension; axis++) {
            if (depends[operand][axis]) {
                double[] inner = slopes[operand][axis];
                double[] sum = slopes[register][axis];
                if (!depends[register][axis]) {
                    depends[register][axis] = true;
                    Arrays.fill(sum, 0);
                }
                for (int i = 0; i < count; i++) {
                    sum[i] += Partials.times(partials[i], inner[i]);
                }
            }
        }
    }

    private void copyOutput(int component, double[][] jet, int start, int count) {
        int register = program.register(program.output(component));
        values.copyOutput(component, jet[dimension], start, count);
        for (int axis = 0; axis < dimension; axis++) {
            if (depends[register][axis]) {
                for (int i = 0; i < count; i++) {
                    jet[axis][start + i] =
                            Double.isNaN(jet[dimension][start + i]) ? Double.NaN : slopes[register][axis][i];
                }
            }
        }
    }
}
