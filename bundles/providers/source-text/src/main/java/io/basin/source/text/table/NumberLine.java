package io.basin.source.text.table;

import io.basin.source.text.table.Numeral.Form;
import java.util.stream.DoubleStream;

/**
 * Reads a line of nothing but plain numbers in one pass. It is the tuned twin of cutting a {@link Row} and reading each
 * cell with a {@link Numeral}, and declines any line on which the two might differ. The benchmark {@code read} in
 * docs/performance.md shows what it gains.
 */
final class NumberLine {
    private static final int DECLINED = -1;

    /** So many digits cannot overflow a long. */
    private static final int MOST_DIGITS = 18;

    /** Whole numbers up to this one are doubles, exactly. */
    private static final long LARGEST_EXACT = 1L << 53;

    /** These are exact too, so one division rounds a decimal correctly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(MOST_DIGITS + 1).toArray();

    private final Numeral numeral = new Numeral();
    private final double[] values;
    private final Form[] forms;

    NumberLine(int cells) {
        values = new double[cells];
        forms = new Form[cells];
    }

    double value(int cell) {
        return values[cell];
    }

    Form form(int cell) {
        return forms[cell];
    }

    /**
     * Reads a line that ends in a line feed.
     *
     * @return the start of the next line, or {@code from} unless this one is a number for each cell and no more
     */
    int read(char[] text, int from, char separator) {
        int at = afterSpaces(text, from);
        for (int cell = 0; cell < values.length; cell++) {
            int end = readNumber(text, at, separator, cell);
            if (end == DECLINED) {
                return from;
            }
            at = afterSpaces(text, end);
            if (cell < values.length - 1 && separator != ' ') {
                if (text[at] != separator) {
                    return from;
                }
                at = afterSpaces(text, at + 1);
            }
        }
        at += text[at] == '\r' ? 1 : 0;
        return text[at] == '\n' ? at + 1 : from;
    }

    private int readNumber(char[] text, int from, char separator, int cell) {
        // Signs are as good as random, so they are handled without a branch.
        int negative = ((text[from] ^ '-') - 1) >>> (Integer.SIZE - 1);
        int first = from + negative;
        int at = first;
        long digits = 0;
        char c = text[at];
        for (; c >= '0' && c <= '9'; c = text[++at]) {
            digits = 10 * digits + (c - '0');
        }
        int mark = at;
        boolean comma = c == ',' && separator != ',';
        if (c == '.' || comma) {
            for (c = text[++at]; c >= '0' && c <= '9'; c = text[++at]) {
                digits = 10 * digits + (c - '0');
            }
        }
        int decimals = Math.max(0, at - mark - 1);
        boolean simple = mark > first && at != mark + 1 && endsCell(c, separator);
        if (!simple || mark - first + decimals > MOST_DIGITS || digits > LARGEST_EXACT) {
            return readOther(text, from, at, separator, cell);
        }
        values[cell] = (1 - 2 * negative) * (digits / POWERS_OF_TEN[decimals]);
        forms[cell] = at == mark ? Form.WHOLE : Numeral.marked(comma, text, first, mark, decimals);
        return at;
    }

    /** Leaves exponents, long numbers and rare spellings to the general parser. */
    private int readOther(char[] text, int from, int reached, char separator, int cell) {
        int end = reached;
        while (!endsCell(text[end], separator)) {
            end++;
        }
        forms[cell] = numeral.scan(text, from, end);
        values[cell] = numeral.value();
        return forms[cell] == Form.NONE ? DECLINED : end;
    }

    private static boolean endsCell(char c, char separator) {
        return c == separator || c <= ' ';
    }

    private static int afterSpaces(char[] text, int from) {
        int at = from;
        while (text[at] == ' ') {
            at++;
        }
        return at;
    }
}
