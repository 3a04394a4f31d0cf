package io.basin.field.learn;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A least-squares fit whose columns enter and leave one at a time, by Goodnight's sweep of their products. The last column is the values. */
final class Sweep {
    private final double[][] a;
    private final double[] floors;
    private final BitSet in = new BitSet();
    private final int last;

    /** Takes the share of a column's square below which what is left of it is rounding. */
    Sweep(DenseMatrix products, double rounding) {
        int m = products.rows();
        this.last = m - 1;
        this.a = IntStream.range(0, m)
                .mapToObj(i -> Arrays.copyOfRange(products.data(), i * m, (i + 1) * m))
                .toArray(double[][]::new);
        this.floors = Vector.of(m, j -> rounding * a[j][j]).toArray();
    }

    boolean has(int column) {
        return in.get(column);
    }

    int size() {
        return in.cardinality();
    }

    /** Says whether a column is out, and is no combination of those that are in. */
    boolean isFree(int column) {
        return !has(column) && a[column][column] > floors[column];
    }

    double misfit() {
        return Math.max(a[last][last], floors[last]);
    }

    /** Returns by how much the misfit differs with and without a column. */
    double gain(int column) {
        return a[column][last] * a[column][last] / a[column][column];
    }

    double coefficient(int column) {
        return has(column) ? a[column][last] : 0;
    }

    void toggle(int column) {
        double pivot = a[column][column];
        Loops.scale(1 / pivot, a[column]);
        for (int i = 0; i <= last; i++) {
            if (i != column) {
                double factor = a[i][column];
                Loops.addScaled(-factor, a[column], a[i]);
                a[i][column] = -factor / pivot;
            }
        }
        a[column][column] = 1 / pivot;
        in.flip(column);
    }
}
