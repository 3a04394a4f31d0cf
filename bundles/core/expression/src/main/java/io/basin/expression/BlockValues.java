package io.basin.expression;

import java.util.Arrays;

/** Evaluates a program at a block of points, one operation at a time over a strip of them. */
final class BlockValues {
    /** Enough points to pay for choosing the operation, and few enough for the registers to stay in the cache. */
    private static final int STRIP = 256;

    /** The most numbers in the registers, 8 MB, unless one point needs more. */
    private static final int MOST_NUMBERS = 1 << 20;

    private final Program program;
    private final double[][] block;
    private final double[][] registers;
    private final int width;

    /** Leaves room for a caller that keeps {@code rows} numbers in all for each register and point. */
    BlockValues(Program program, double[][] block, int rows) {
        this.program = program;
        this.block = block;
        width = Math.max(
                1, Math.min(Math.min(STRIP, block[0].length), MOST_NUMBERS / Math.max(1, program.registers()) / rows));
        registers = new double[program.registers()][width];
    }

    static double[][] of(Program program, double[][] block) {
        BlockValues strip = new BlockValues(program, block, 1);
        int points = block[0].length;
        double[][] values = new double[program.dimension()][points];
        for (int start = 0; start < points; start += strip.width) {
            int count = Math.min(strip.width, points - start);
            for (int index = 0; index < program.size(); index++) {
                strip.evaluate(index, start, count);
            }
            for (int k = 0; k < values.length; k++) {
                strip.copyOutput(k, values[k], start, count);
            }
        }
        return values;
    }

    int width() {
        return width;
    }

    double[] result(int index) {
        return registers[program.register(index)];
    }

    void evaluate(int index, int start, int count) {
        Node node = program.node(index);
        switch (node.operator()) {
            case STATE -> System.arraycopy(block[node.left()], start, result(index), 0, count);
            case CONSTANT -> Arrays.fill(result(index), 0, count, node.constant());
            case CHOOSE -> {
                double[] condition = result(node.condition());
                double[] chosen = result(index);
                for (int i = 0; i < count; i++) {
                    chosen[i] = Double.isNaN(condition[i])
                            ? Double.NaN
                            : result(condition[i] > 0 ? node.left() : node.right())[i];
                }
            }
            default -> node.operator().apply(result(node.left()), result(node.right()), result(index), count);
        }
    }

    void copyOutput(int component, double[] target, int start, int count) {
        double[] values = result(program.output(component));
        for (int i = 0; i < count; i++) {
            // At a pole the field is not defined.
            target[start + i] = Double.isFinite(values[i]) ? values[i] : Double.NaN;
        }
    }
}
