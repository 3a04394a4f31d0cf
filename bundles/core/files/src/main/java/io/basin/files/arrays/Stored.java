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

    /** An array that is neither a vector nor a matrix. */
    static Unread ofRank(long dimensions) {
        return new Unread("an array of " + dimensions + " dimensions, and is left out. Save a matrix for each run");
    }

    /**
     * An array of numbers.
     *
     * @param axes its dimensions, in the order in which the program that wrote it indexes them
     * @param entries gives the entry (i₁, i₂, ...) at the position Σ iₖ · strideₖ, and NaN for one that is missing
     * @param unit the unit, or the empty string
     */
    record Numbers(List<Axis> axes, IntToDoubleFunction entries, String unit) implements Stored {
        public static final Numbers EMPTY = new Numbers(List.of(new Axis(0, 1)), at -> Double.NaN, "");

        /** Returns the axes but those of length 1. */
        public List<Axis> squeezed() {
            return axes.stream().filter(axis -> axis.length() != 1).toList();
        }

        boolean isEmpty() {
            return axes.stream().anyMatch(axis -> axis.length() == 0);
        }

        long size() {
            return axes.stream().mapToLong(Axis::length).reduce(1, Math::multiplyExact);
        }

        /** Returns the length of the longest axis. */
        int length() {
            return axes.stream().mapToInt(Axis::length).max().orElse(1);
        }
    }

    /** A struct, a group or a file: things with names. */
    record Fields(Map<String, Stored> members) implements Stored {}

    /**
     * A cell array, or an array of structs.
     *
     * @param rows the length of its first dimension
     * @param members its members, column after column
     */
    record Items(int rows, List<Stored> members) implements Stored {
        public Items(List<Stored> members) {
            this(members.size(), members);
        }
    }

    /** A vector that was found by its values, and not by a name, to hold evenly spaced times. */
    record Times(Numbers numbers) implements Stored {}

    record Text(String text) implements Stored {}

    /** Something that is not read, as a phrase that says what it is and, if it may be data, how to export it. */
    record Unread(String what) implements Stored {}
}
