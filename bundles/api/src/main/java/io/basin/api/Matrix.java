package io.basin.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** An immutable matrix, held by column. In a set of points each row is a point and each column a coordinate. */
public final class Matrix {
    /** Gives a matrix its entries. */
    @ConsumerType
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private final int rows;
    private final List<Vector> columns;

    private Matrix(int rows, List<Vector> columns) {
        this.rows = rows;
        this.columns = List.copyOf(columns);
        if (this.columns.stream().anyMatch(column -> column.size() != rows)) {
            throw new IllegalArgumentException("The columns of a matrix must all have " + rows + " entries.");
        }
    }

    /** Returns the matrix with the entries that a function gives. */
    public static Matrix of(int rows, int columns, Entries entries) {
        return new Matrix(
                rows,
                IntStream.range(0, columns)
                        .mapToObj(j -> Vector.of(rows, i -> entries.at(i, j)))
                        .toList());
    }

    /** Returns the matrix with these columns, which it shares. */
    public static Matrix ofColumns(List<Vector> columns) {
        return new Matrix(columns.isEmpty() ? 0 : columns.get(0).size(), columns);
    }

    /** Returns a matrix that holds a copy of these rows, which must be of one length. */
    public static Matrix ofRows(double[]... rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        if (Arrays.stream(rows).anyMatch(row -> row.length != columns)) {
            throw new IllegalArgumentException("The rows of a matrix must all have " + columns + " entries.");
        }
        return of(rows.length, columns, (i, j) -> rows[i][j]);
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns.size();
    }

    /** Returns an entry. Rows and columns are counted from 0. */
    public double get(int row, int column) {
        return columns.get(column).get(row);
    }

    /** Returns a copy of a row. */
    public Vector row(int row) {
        return Vector.of(columns(), j -> get(row, j));
    }

    /** Returns a copy of a column. */
    public Vector column(int column) {
        return columns.get(column);
    }

    /** Returns a copy of the entries, indexed by column and then by row. */
    public double[][] toColumnArrays() {
        return columns.stream().map(Vector::toArray).toArray(double[][]::new);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix that && rows == that.rows && columns.equals(that.columns);
    }

    @Override
    public int hashCode() {
        return 31 * rows + columns.hashCode();
    }

    @Override
    public String toString() {
        return rows + " x " + columns() + " matrix";
    }
}
