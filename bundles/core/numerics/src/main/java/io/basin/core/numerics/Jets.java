package io.basin.core.numerics;

import java.util.List;

/** A function's gradient and value at each of some points. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Jets(Points gradients, double[] values) {
    /** Returns the jets of some blocks, one block after another. */
    public static Jets join(int dimension, List<Jets> blocks) {
        return new Jets(
                Points.join(dimension, blocks.stream().map(Jets::gradients).toList()),
                Indices.join(blocks.stream().map(Jets::values).toList()));
    }

    /** Returns the Jacobian, by rows, of the field with these components at one of the points. */
    public static double[][] jacobian(List<Jets> components, int point) {
        return components.stream().map(jets -> jets.gradient(point)).toArray(double[][]::new);
    }

    /** Returns the field with these components at one of the points. */
    public static double[] field(List<Jets> components, int point) {
        return components.stream().mapToDouble(jets -> jets.values[point]).toArray();
    }

    public double[] gradient(int point) {
        return gradients.point(point);
    }

    public double value(int point) {
        return values[point];
    }
}
