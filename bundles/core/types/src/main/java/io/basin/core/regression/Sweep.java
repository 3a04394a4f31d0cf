package io.basin.core.regression;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A least-squares fit whose columns enter and leave one at a time, by Goodnight's sweep of their products. The last column is the
 * values. A ridge on the diagonal is a Gaussian prior.
 */
public final class Sweep {
    private final double[][] a;
    private final double[] floors;
    private final BitSet in = new BitSet();
    private final int last;

    /** Takes the share of a column's square below which what is left of it is rounding. */
    public Sweep(DenseMatrix products, double rounding) {
        this(
                Dense.rows(products),
                Vector.of(products.rows(), j -> rounding * products.get(j, j)).toArray());
    }

    private Sweep(double[][] a, double[] floors) {
        this.a = a;
        this.floors = floors;
        this.last = a.length - 1;
    }

    /** Returns the fit of some columns that are out, to what those that are in leave of the values. None of them has entered. */
    public Sweep of(int[] columns) {
        int[] own = Arrays.copyOf(columns, columns.length + 1);
        own[columns.length] = last;
        return new Sweep(
                Arrays.stream(own).mapToObj(i -> Indices.select(a[i], own)).toArray(double[][]::new),
                Indices.select(floors, own));
    }

    /** Returns the sums of products, of a fit that no column has entered. */
    public DenseMatrix products() {
        return Dense.of(a);
    }

    public boolean has(int column) {
        return in.get(column);
    }

    public int size() {
        return in.cardinality();
    }

    /** Says whether a column is out, and is no combination of those that are in. */
    public boolean isFree(int column) {
        return !has(column) && a[column][column] > floors[column];
    }

    public double misfit() {
        return Math.max(a[last][last], floors[last]);
    }

    /** Returns by how much the misfit differs with and without a column. */
    public double gain(int column) {
        return a[column][last] * a[column][last] / a[column][column];
    }

    public double coefficient(int column) {
        return has(column) ? a[column][last] : 0;
    }

    /** Lets each of some columns enter that is free when its turn comes, and returns what they take off the misfit. */
    public double enter(int... columns) {
        double gained = 0;
        for (int column : columns) {
            if (isFree(column)) {
                gained += gain(column);
                toggle(column);
            }
        }
        return gained;
    }

    public void toggle(int column) {
        double pivot = a[column][column];
        Loops.scale(1 / pivot, a[column]);
        for (int i = 0; i <= last; i++) {
            if (i != column && a[i][column] != 0) {
                double factor = a[i][column];
                Loops.addScaled(-factor, a[column], a[i]);
                a[i][column] = -factor / pivot;
            }
        }
        a[column][column] = 1 / pivot;
        in.flip(column);
    }
}
