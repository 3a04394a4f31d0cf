package io.basin.files.arrays;

import io.basin.api.Column;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A column, with a part for each run. Nothing is copied until the table is made.
 *
 * @param name the name within the thing that holds it, which is empty for that thing itself
 */
record Series(String name, String unit, Column.Kind kind, List<Part> runs) {
    record Part(int length, IntToDoubleFunction entries) {
        /** The part of a run that lacks the column. */
        static final Part ABSENT = new Part(0, row -> Double.NaN);
    }

    List<Integer> lengths() {
        return runs.stream().map(Part::length).toList();
    }

    long rows() {
        return runs.stream().mapToLong(Part::length).sum();
    }

    /** Returns this column as the thing that holds it under a key names it. */
    Series under(String key) {
        return new Series(path(key, name), unit, kind, runs);
    }

    Series with(List<Part> parts) {
        return new Series(name, unit, kind, parts);
    }

    static String path(String outer, String inner) {
        return outer.isEmpty() || inner.isEmpty() ? outer + inner : outer + "." + inner;
    }
}
