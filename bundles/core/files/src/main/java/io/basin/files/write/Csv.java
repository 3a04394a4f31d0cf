package io.basin.files.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** CSV with numbers in full, in which a spreadsheet takes the user's names for text. Lines come without their ends. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");

    /** A formula that would start after another separator, where a spreadsheet does not heed the quotes. */
    private static final Pattern INNER_FORMULA = Pattern.compile("([;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])");

    /** Some spreadsheets split at semicolons and tabs too, and a line that starts with # may pass for a comment. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("^#|[\",;\\t\\r\\n]");

    private Csv() {}

    /** Returns a name with an apostrophe before anything that a spreadsheet would run as a formula. */
    public static String inert(String name) {
        return (FORMULA.matcher(name).lookingAt() ? "'" : "")
                + INNER_FORMULA.matcher(name).replaceAll("$1'");
    }

    public static String header(List<String> names) {
        StringJoiner line = new StringJoiner(",");
        for (String name : names) {
            String cell = inert(name);
            line.add(NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        return line.toString();
    }

    /** Returns digits that read back as the same numbers, with an empty cell for a missing one. */
    public static String numbers(Vector values) {
        StringJoiner line = new StringJoiner(",");
        for (int k = 0; k < values.size(); k++) {
            // Java 17's own conversion takes several times as long, and most of the time of a large table.
            line.add(Double.isNaN(values.get(k)) ? "" : NumberOutput.toString(values.get(k), true));
        }
        return line.toString();
    }

    /** Returns a whole file. */
    public static String table(List<String> names, Matrix rows) {
        StringBuilder text = new StringBuilder(header(names)).append('\n');
        for (int i = 0; i < rows.rows(); i++) {
            text.append(numbers(rows.row(i))).append('\n');
        }
        return text.toString();
    }
}
