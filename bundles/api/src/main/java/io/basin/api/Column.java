package io.basin.api;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * One column of a table.
 *
 * @param name the name as the user wrote it; the derivative of {@code x} is named {@code der(x)}
 * @param unit the unit, or the empty string
 * @param kind what the values stand for
 * @param values a number for each row, NaN where the value is missing
 * @param defect the message for the first cell that could not be read. It is raised only if the column is used.
 * @param defectLine the line of that cell, if it is known
 */
public record Column(
        String name, String unit, Kind kind, Vector values, Optional<String> defect, OptionalLong defectLine) {
    /** What the values of a column stand for. */
    public enum Kind {
        /** The numbers themselves. */
        NUMBER,
        /** Seconds, read from clock or date text. */
        CLOCK,
        /** Codes for text, equal where the text is equal. Such a column can tell runs apart. */
        LABEL
    }

    /** Makes one whose defect, if it has any, is in no known line. */
    public Column(String name, String unit, Kind kind, Vector values, Optional<String> defect) {
        this(name, unit, kind, values, defect, OptionalLong.empty());
    }

    /** Returns a column of plain numbers. */
    public static Column of(String name, double... values) {
        return new Column(name, "", Kind.NUMBER, Vector.of(values), Optional.empty());
    }
}
