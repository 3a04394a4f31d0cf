package io.basin.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Columns of one length, as read from a file or handed over by a host.
 *
 * @param name what messages call the table, such as its file's name
 * @param columns the columns, in the order of the file
 * @param lines the line of the file that each row came from, or an empty vector if there are no lines
 * @param notes sentences on how the file was read
 */
public record Table(String name, List<Column> columns, Vector lines, List<String> notes) {
    /** Copies the lists, and refuses columns of different lengths. */
    public Table {
        columns = List.copyOf(columns);
        notes = List.copyOf(notes);
        int rows = columns.isEmpty() ? 0 : columns.get(0).values().size();
        for (Column column : columns) {
            if (column.values().size() != rows) {
                throw new InvalidInputException(name + ", column \"" + column.name() + "\": it has "
                        + column.values().size() + " rows and the first column has " + rows
                        + ". Fill the shorter one with NaN.");
            }
        }
        if (lines.size() != 0 && lines.size() != rows) {
            throw new IllegalArgumentException(name + " has " + rows + " rows and " + lines.size() + " line numbers.");
        }
    }

    /** Returns a table that comes from no file. */
    public static Table of(String name, Column... columns) {
        return new Table(name, List.of(columns), Vector.of(), List.of());
    }

    /** Returns the number of rows. */
    public int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).values().size();
    }

    /** Names a row, counted from 0, for a message: {@code tank.csv, line 212}. */
    public String place(int row) {
        return name + (lines.size() == 0 ? ", row " + (row + 1) : ", line " + (long) lines.get(row));
    }

    /** Returns the position of the column with this name or, failing that, with this name in another letter case. */
    public OptionalInt indexOf(String columnName) {
        OptionalInt exact = only(columnName, columnName::equals);
        return exact.isPresent() ? exact : only(columnName, columnName::equalsIgnoreCase);
    }

    /**
     * Returns the numbers in a column, NaN where one is missing.
     *
     * @throws InvalidInputException if the column holds text, an unreadable cell or an infinite value
     */
    public Vector numbers(int index) {
        Column column = columns.get(index);
        if (column.defect().isPresent()) {
            throw fault(column, column.defectLine(), column.defect().get());
        }
        if (column.kind() == Column.Kind.LABEL) {
            throw fault(
                    column,
                    OptionalLong.empty(),
                    name + ", column \"" + column.name() + "\": it holds text. Choose a column of numbers.");
        }
        for (int row = 0; row < rows(); row++) {
            if (Double.isInfinite(column.values().get(row))) {
                throw fault(
                        column,
                        lines.size() == 0 ? OptionalLong.empty() : OptionalLong.of((long) lines.get(row)),
                        place(row) + ", column \"" + column.name()
                                + "\": the value is infinite. Leave the cell empty to skip the row.");
            }
        }
        return column.values();
    }

    private InvalidInputException fault(Column column, OptionalLong line, String message) {
        return new InvalidInputException(
                InvalidInputException.Code.CONTENT,
                Optional.of(new Place(name, line, Optional.of(column.name()))),
                message);
    }

    private OptionalInt only(String columnName, Predicate<String> matches) {
        int[] found = IntStream.range(0, columns.size())
                .filter(i -> matches.test(columns.get(i).name()))
                .toArray();
        if (found.length > 1) {
            throw new InvalidInputException(name + ": columns " + (found[0] + 1) + " and " + (found[1] + 1)
                    + " are both named \"" + columnName + "\". Rename one of them.");
        }
        return Arrays.stream(found).findFirst();
    }
}
