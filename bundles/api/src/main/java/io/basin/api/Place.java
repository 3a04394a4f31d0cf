package io.basin.api;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * A place in the user's data.
 *
 * @param source the name of the file or the table
 * @param line the line, counted from 1
 * @param column the name of a table's column or, in other text, the number of a character in the line
 */
public record Place(String source, OptionalLong line, Optional<String> column) {
    /** Returns a whole file or table. */
    public static Place of(String source) {
        return new Place(source, OptionalLong.empty(), Optional.empty());
    }

    /** Returns a line. */
    public static Place of(String source, long line) {
        return new Place(source, OptionalLong.of(line), Optional.empty());
    }

    /** Returns a column of this line. */
    public Place in(String name) {
        return new Place(source, line, Optional.of(name));
    }

    /** Returns it as a message has it: {@code tank.csv, line 212}, and then any column. */
    @Override
    public String toString() {
        return source
                + (line.isPresent() ? ", line " + line.getAsLong() : "")
                + column.map(name -> ", column " + name).orElse("");
    }
}
