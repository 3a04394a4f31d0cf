package io.basin.source.text.table;

import java.util.List;

/** What a cell holds, as far as the search for the table's layout cares. */
enum Content {
    EMPTY,
    /** A word for a missing value. */
    MISSING,
    /** A number or a time stamp. */
    VALUE,
    TEXT;

    /** C prints a sign before NaN. */
    private static final List<String> MISSING_WORDS = List.of("NaN", "NA", "N/A", "#N/A", "null", "-NaN", "+NaN");

    boolean isData() {
        return this == VALUE || this == MISSING;
    }

    static boolean isMissing(String text) {
        for (String word : MISSING_WORDS) {
            if (word.equalsIgnoreCase(text)) {
                return true;
            }
        }
        return false;
    }

    /** Tells what cells hold. */
    static final class Classifier {
        private final Numeral numeral = new Numeral();
        private final Stamp.Parser stamps = new Stamp.Parser();

        Content of(Row row, int cell) {
            if (row.isEmpty(cell)) {
                return EMPTY;
            }
            if (numeral.readPlain(row, cell) != Numeral.Form.NONE) {
                return VALUE;
            }
            String text = row.text(cell);
            if (isMissing(text)) {
                return MISSING;
            }
            return numeral.readOrnate(text) != Numeral.Form.NONE
                            || stamps.parse(text).isPresent()
                    ? VALUE
                    : TEXT;
        }
    }
}
