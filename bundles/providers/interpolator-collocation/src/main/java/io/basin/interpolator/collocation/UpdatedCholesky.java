package io.basin.interpolator.collocation;

import io.basin.core.numerics.Loops;
import java.util.Arrays;

/** A system A x = y with A = L Lᵀ, to which equations are added and from which they are removed, each at a cost of order n². */
final class UpdatedCholesky {
    private final double[][] lower;

    /** L⁻¹ y. */
    private final double[] forward;

    private int size;

    UpdatedCholesky(int capacity) {
        lower = new double[capacity][];
        forward = new double[capacity];
    }

    int size() {
        return size;
    }

    /** Adds a last row and column, unless A would then not be positive definite in floating point. */
    boolean append(double[] column, double diagonal, double y) {
        double[] row = new double[size + 1];
        for (int j = 0; j < size; j++) {
            row[j] = (column[j] - Loops.dot(lower[j], row, j)) / lower[j][j];
        }
        double pivot = diagonal - Loops.dot(row, row, size);
        if (!(pivot > 0)) {
            return false;
        }
        row[size] = Math.sqrt(pivot);
        forward[size] = (y - Loops.dot(row, forward, size)) / row[size];
        lower[size++] = row;
        return true;
    }

    /** Without that row of L, each later one has an entry above the diagonal. Givens rotations of the columns clear those. */
    void remove(int place) {
        size--;
        System.arraycopy(lower, place + 1, lower, place, size - place);
        double[] cos = new double[size];
        double[] sin = new double[size];
        for (int j = place; j < size; j++) {
            double[] row = lower[j];
            double carried = rotate(row, cos, sin, place, j);
            row[j] = Math.sqrt(carried * carried + row[j + 1] * row[j + 1]);
            cos[j] = carried / row[j];
            sin[j] = row[j + 1] / row[j];
        }
        rotate(forward, cos, sin, place, size);
    }

    /** Applies some rotations to a row, and returns its entry after the last of them. */
    private static double rotate(double[] row, double[] cos, double[] sin, int from, int to) {
        double carried = row[from];
        for (int k = from; k < to; k++) {
            double next = row[k + 1];
            row[k] = cos[k] * carried + sin[k] * next;
            carried = cos[k] * next - sin[k] * carried;
        }
        return carried;
    }

    double[] solution() {
        double[] x = Arrays.copyOf(forward, size);
        for (int j = size - 1; j >= 0; j--) {
            x[j] /= lower[j][j];
            Loops.addScaled(-x[j], lower[j], 0, j, x);
        }
        return x;
    }
}
