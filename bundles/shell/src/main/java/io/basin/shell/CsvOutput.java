package io.basin.shell;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;

/** CSV with numbers in full, in which a spreadsheet takes the user's names for text. */
final class CsvOutput {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");

    /** Some spreadsheets split at these, which would start a new cell in the middle of a name. */
    private static final QuoteStrategy OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    /** A formula that would start after one of those, where a spreadsheet does not heed the quotes. */
    private static final Pattern INNER_FORMULA = Pattern.compile("([;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])");

    private final CsvWriter writer;

    CsvOutput(PrintWriter out, List<String> header) {
        writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(OTHER_SEPARATORS)
                // The writer below has a buffer of its own.
                .bufferSize(0)
                .build(out);
        row(header.stream().map(CsvOutput::text).toList());
    }

    /** Returns a name with an apostrophe before anything that a spreadsheet would run as a formula. */
    static String text(String name) {
        return (FORMULA.matcher(name).lookingAt() ? "'" : "")
                + INNER_FORMULA.matcher(name).replaceAll("$1'");
    }

    /** Returns digits that read back as the same number, or an empty cell for a missing one. */
    static String number(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    void row(List<String> cells) {
        writer.writeRecord(cells);
    }
}
