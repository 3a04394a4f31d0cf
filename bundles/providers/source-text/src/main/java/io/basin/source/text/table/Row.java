package io.basin.source.text.table;

import io.basin.files.read.Limit;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of one line, without the blanks around them. One buffer holds them all, so that reading makes no garbage. */
public final class Row {
    /** What starts a comment. Spreadsheet errors such as {@code #N/A} and {@code #DIV/0!} are cells. */
    static final Pattern COMMENT = Pattern.compile("(?i)(?!#(?:N/A|[A-Z/0]+[!?])$)(?:#+|%+|//)\\s*");

    private char[] chars = new char[64];
    private int[] bounds = new int[8];
    private int size;
    private long line;

    /** Empties the row, to hold another line. */
    public void begin(long number) {
        line = number;
        size = 0;
    }

    public void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    public void add(char[] text, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isBlank(text[from])) {
            from++;
        }
        while (from < to && isBlank(text[to - 1])) {
            to--;
        }
        int end = length() + to - from;
        if (end > chars.length) {
            chars = Arrays.copyOf(chars, 2 * end);
        }
        if (size + 2 > bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        System.arraycopy(text, from, chars, length(), to - from);
        bounds[++size] = end;
    }

    /** Files that were joined keep their byte-order marks in the middle. */
    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    /** Refuses a row that has grown past the limits. */
    public void checkLimits(String name) {
        if (size > Limit.COLUMNS.most()) {
            throw Limit.COLUMNS.exceeded(name + ", line " + line);
        }
        if (length() > Limit.LINE_LENGTH.most()) {
            throw Limit.LINE_LENGTH.exceeded(name + ", line " + line);
        }
    }

    public long line() {
        return line;
    }

    public int size() {
        return size;
    }

    /** Returns a cell, which is empty if the row ends before it. */
    public String text(int cell) {
        return isEmpty(cell) ? "" : new String(chars, start(cell), length(cell));
    }

    /** Returns the cells up to the last that is not empty. */
    public List<String> texts() {
        return IntStream.range(0, width()).mapToObj(this::text).toList();
    }

    /** Returns the number of cells up to the last that is not empty. */
    int width() {
        int width = size;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    boolean isEmpty(int cell) {
        return cell >= size || length(cell) == 0;
    }

    /** Says whether a cell begins with a digit, after any signs and marks. */
    boolean startsLikeNumber(int cell) {
        if (cell >= size) {
            return false;
        }
        int at = start(cell);
        while (at < bounds[cell + 1] && (chars[at] == '-' || chars[at] == '+' || chars[at] == '.')) {
            at++;
        }
        return at < bounds[cell + 1] && chars[at] >= '0' && chars[at] <= '9';
    }

    boolean isComment() {
        return !isEmpty(0)
                && (chars[0] == '#' || chars[0] == '%' || chars[0] == '/')
                && COMMENT.matcher(text(0)).lookingAt();
    }

    /** Returns the number of characters in all cells. */
    int length() {
        return bounds[size];
    }

    int length(int cell) {
        return bounds[cell + 1] - bounds[cell];
    }

    int start(int cell) {
        return bounds[cell];
    }

    char[] chars() {
        return chars;
    }

    Row copy() {
        Row copy = new Row();
        copy.chars = Arrays.copyOf(chars, length());
        copy.bounds = Arrays.copyOf(bounds, size + 1);
        copy.size = size;
        copy.line = line;
        return copy;
    }

    /** Respells a number that is known to have a decimal point, such as 1.001, so that no one can take that for a thousands mark. */
    public static String unambiguous(String number) {
        return number.length() > 4 && number.indexOf('.') == number.length() - 4 && number.matches("[-+]?\\d+\\.\\d+")
                ? number + "0"
                : number;
    }
}
