package io.basin.files.read;

import io.basin.api.InvalidInputException;
import java.util.Locale;
import java.util.Optional;

/** A bound on what a file may hold. Each lies far above real use, and makes a damaged file fail early. */
public record Limit(long most, String what, String cure) {
    public static final Limit ROWS = new Limit(100_000_000, "rows", "Split the file, or keep every tenth row.");
    public static final Limit COLUMNS = new Limit(100_000, "columns", "Save only the columns that are needed.");
    public static final Limit LINE_LENGTH = new Limit(
            8_000_000, "characters in one line", "Check that the file has line ends and that quotes are closed.");
    public static final Limit UNPACKED_BYTES =
            new Limit(8_000_000_000L, "bytes when unpacked", "Check that it is the right file, or split it.");
    public static final Limit ARCHIVE_ENTRIES =
            new Limit(100_000, "files in the archive", "Check that it is the right file.");

    /** Refuses a count that is past this limit. */
    public void check(long count, String place) {
        if (count > most) {
            throw exceeded(place);
        }
    }

    public InvalidInputException exceeded(String place) {
        return new InvalidInputException(
                InvalidInputException.Code.TOO_LARGE,
                Optional.empty(),
                String.format(
                        Locale.ROOT,
                        "%s: there are more than %,d %s, which is the limit. %s",
                        place,
                        most,
                        what,
                        cure));
    }
}
