package io.basin.api.spi;

/** A mutable matrix in row-major order, for handing large blocks of work to a solver without copying them. */
public final class DenseMatrix {
    private final int rows;
    private final int columns;
    private final double[] data;

    /** Makes a matrix of zeros. */
    public DenseMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.data = new double[Math.multiplyExact(rows, columns)];
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the storage itself: entry (i, j) is at {@code i * columns() + j}. */
    public double[] data() {
        return data;
    }

    /** Returns an entry. Rows and columns are counted from 0. */
    public double get(int row, int column) {
        return data[row * columns + column];
    }

    /** Replaces an entry. */
    public void set(int row, int column, double value) {
        data[row * columns + column] = value;
    }
}
