package io.basin.source.text.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as they are written around the world, each to the nearest double. One instance serves many cells. */
final class Numeral {
    /** What a cell's spelling shows of the decimal mark. */
    enum Form {
        /** No number. */
        NONE,
        /** No mark: 12. */
        WHOLE,
        /** 0.5 */
        POINT,
        /** 0,5 */
        COMMA,
        /** 1.234, which might mean 1234. The value takes the mark as decimal. */
        POINT_OR_THOUSANDS,
        /** 1,234, likewise. */
        COMMA_OR_THOUSANDS,
        /** 1,234.5 or 1,234,567 */
        POINT_WITH_THOUSANDS,
        /** 1.234,5 or 1.234.567 */
        COMMA_WITH_THOUSANDS
    }

    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([,. '’])\\d{3}(?:\\2\\d{3}){0,5})((?!\\2)[.,]\\d+)?");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(?:inf|infinity|∞)");

    private char[] plain = new char[32];
    private double value;

    /** Returns the value of the last cell that was a number. */
    double value() {
        return value;
    }

    /** Reads a cell that is not empty, if it has only a sign, digits, one mark and an exponent. This is the inner loop. */
    Form readPlain(Row row, int cell) {
        return scan(row.chars(), row.start(cell), row.start(cell) + row.length(cell));
    }

    /** Reads the rarer spellings: thousands marks, typographic signs and digits, and infinity. */
    Form readOrnate(String cell) {
        char last = cell.charAt(cell.length() - 1);
        if (!Character.isDigit(last) && "fFyY∞".indexOf(last) < 0) {
            return Form.NONE;
        }
        String text = ordinary(cell);
        if (INFINITE.matcher(text).matches()) {
            value = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return Form.WHOLE;
        }
        Form form = scan(text.toCharArray(), 0, text.length());
        Matcher grouped = GROUPED.matcher(text);
        if (form != Form.NONE || !grouped.matches()) {
            return form;
        }
        String digits =
                grouped.group(1).replace(grouped.group(2), "") + Objects.requireNonNullElse(grouped.group(3), "");
        form = scan(digits.toCharArray(), 0, digits.length());
        return switch (grouped.group(2)) {
            case "," -> Form.POINT_WITH_THOUSANDS;
            case "." -> Form.COMMA_WITH_THOUSANDS;
            default -> form;
        };
    }

    /** Not all of NFKC, which would turn 10² into 102. */
    private static String ordinary(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c == '−' || c == '–') {
                chars[i] = '-';
            } else if (c >= '！' && c <= '～') {
                chars[i] = (char) (c - '！' + '!');
            } else if (Character.isSpaceChar(c)) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }

    /** As {@link #readPlain}, for a stretch of text. */
    Form scan(char[] text, int from, int to) {
        int first = afterSign(text, from, to);
        int mark = afterDigits(text, first, to);
        boolean marked = mark < to && (text[mark] == '.' || text[mark] == ',');
        int exponent = marked ? afterDigits(text, mark + 1, to) : mark;
        int decimals = marked ? exponent - mark - 1 : 0;
        boolean comma = marked && text[mark] == ',';
        // "1," and ",1" are what is left of a line that was cut at the wrong separator.
        if (comma ? mark == first || decimals == 0 : mark == first && decimals == 0) {
            return Form.NONE;
        }
        if (exponent < to && !isExponent(text, exponent, to)) {
            return Form.NONE;
        }
        if (comma || exponent < to) {
            value = respelt(text, from, to, comma ? mark : -1, exponent);
        } else {
            value = JavaDoubleParser.parseDouble(text, from, to - from);
        }
        if (!marked) {
            return Form.WHOLE;
        }
        if (exponent < to) {
            return comma ? Form.COMMA : Form.POINT;
        }
        return marked(comma, text, first, mark, decimals);
    }

    /** Returns the form of a number with one mark and no exponent, whose digits begin at {@code first}. */
    private static Form marked(boolean comma, char[] text, int first, int mark, int decimals) {
        if (decimals == 3 && mark > first && mark - first <= 3 && text[first] != '0') {
            return comma ? Form.COMMA_OR_THOUSANDS : Form.POINT_OR_THOUSANDS;
        }
        return comma ? Form.COMMA : Form.POINT;
    }

    private double respelt(char[] text, int from, int to, int comma, int exponent) {
        if (plain.length < to - from) {
            plain = new char[to - from];
        }
        System.arraycopy(text, from, plain, 0, to - from);
        if (comma >= 0) {
            plain[comma - from] = '.';
        }
        if (exponent < to) {
            plain[exponent - from] = 'e';
        }
        return JavaDoubleParser.parseDouble(plain, 0, to - from);
    }

    /** Fortran writes D for E. It always signs the exponent, which tells it from a label such as 3D1. */
    private static boolean isExponent(char[] text, int at, int to) {
        int digits = afterSign(text, at + 1, to);
        boolean letter =
                text[at] == 'e' || text[at] == 'E' || ((text[at] == 'D' || text[at] == 'd') && digits > at + 1);
        return letter && digits < to && afterDigits(text, digits, to) == to;
    }

    private static int afterSign(char[] text, int at, int to) {
        return at < to && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
    }

    private static int afterDigits(char[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] >= '0' && text[at] <= '9') {
            at++;
        }
        return at;
    }
}
