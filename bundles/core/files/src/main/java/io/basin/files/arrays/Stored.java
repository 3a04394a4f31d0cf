package io.basin.files.arrays;

import io.basin.files.read.Excerpt;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** What a file of arrays holds under one name. */
public sealed interface Stored {
    /** An object of a class, as MATLAB has them. */
    static Stored object(String type) {
        return new Unread(
                "a MATLAB object (" + Excerpt.printable(type)
                        + "). Save its numbers as plain arrays, as with table2array or a timeseries' Time and Data, or use writetable");
    }

    /**
     * An array of numbers.
     *
     * @param sides its length along each dimension, of which the first varies fastest
     * @param entries gives them in that order
     */
    record Numbers(List<Integer> sides, IntToDoubleFunction entries) implements Stored {}

    /** A struct, a group or a file: things with names. */
    record Fields(Map<String, Stored> members) implements Stored {}

    /** A cell array, or an array of structs. */
    record Items(List<Stored> members) implements Stored {}

    record Text(String text) implements Stored {}

    /** Something that is not read, as a phrase that says what it is and, if it may be data, how to export it. */
    record Unread(String what) implements Stored {}
}
