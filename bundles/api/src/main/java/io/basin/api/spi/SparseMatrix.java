package io.basin.api.spi;

/**
 * The lower triangle of a symmetric matrix, in compressed rows. Row i has {@code values()[p]} in column
 * {@code columns()[p]}, for p from {@code rowStarts()[i]} to below {@code rowStarts()[i + 1]}, in rising order of
 * column. The arrays are shared, not copied.
 */
public final class SparseMatrix {
    private final int[] rowStarts;
    private final int[] columns;
    private final double[] values;

    /** Takes the three arrays of compressed rows, without copying them. */
    public SparseMatrix(int[] rowStarts, int[] columns, double[] values) {
        this.rowStarts = rowStarts;
        this.columns = columns;
        this.values = values;
    }

    /** Returns the number of rows, which is also the number of columns. */
    public int size() {
        return rowStarts.length - 1;
    }

    /** Returns where each row starts in the other two arrays, and then their length. */
    public int[] rowStarts() {
        return rowStarts;
    }

    /** Returns the column of each stored entry. */
    public int[] columns() {
        return columns;
    }

    /** Returns the stored entries. */
    public double[] values() {
        return values;
    }

    /** Returns the same lower triangle with its zeros written out. */
    public DenseMatrix toDense() {
        DenseMatrix dense = new DenseMatrix(size(), size());
        for (int i = 0; i < size(); i++) {
            for (int p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
                dense.set(i, columns[p], values[p]);
            }
        }
        return dense;
    }
}
