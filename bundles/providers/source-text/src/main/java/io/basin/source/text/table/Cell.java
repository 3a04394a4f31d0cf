package io.basin.source.text.table;

import io.basin.api.Place;
import io.basin.files.read.Excerpt;

/** A cell that a message may have to name. */
record Cell(long line, String text) {
    static Cell of(Row row, int cell) {
        return new Cell(row.line(), row.text(cell));
    }

    /** Returns what is wrong with this cell: the predicate of a sentence about it, and the cure. */
    Fault fault(String complaint) {
        return new Fault(this, complaint);
    }

    record Fault(Cell cell, String complaint) {
        String message(String table, String column) {
            return Place.of(table, cell.line()).in(Excerpt.of(column)) + ": " + Excerpt.of(cell.text()) + " "
                    + complaint;
        }
    }
}
