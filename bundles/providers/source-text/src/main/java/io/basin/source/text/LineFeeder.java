package io.basin.source.text;

import io.basin.source.text.table.Sheet;
import java.io.IOException;
import java.io.Reader;

/**
 * Hands a text to the CSV parser one line at a time. Between two records the parser then holds nothing, and a quicker
 * reader can take lines that the parser never sees.
 */
final class LineFeeder extends Reader {
    /** Fits the second-level cache. A longer line is left to the parser. */
    private static final int CAPACITY = 1 << 16;

    /** After so many lines in a row that were not taken, the rest is fed in bulk. No header is this long. */
    private static final int PATIENCE = 2000;

    private final Reader source;
    private final char[] text = new char[CAPACITY];
    private int position;
    private int limit;
    private char lastFed = '\n';
    private long linesFed;
    private long linesTaken;
    private int untaken;

    LineFeeder(Reader source) {
        this.source = source;
    }

    /** Returns how many lines the parser has not seen, and so has not counted. */
    long linesTaken() {
        return linesTaken;
    }

    /**
     * Offers the coming lines until one is declined. Nothing is offered if the parser may hold part of a record.
     *
     * @param lastRecord the line in which the parser's last record began
     */
    void offer(Sheet.LineTaker taker, char separator, long lastRecord) throws IOException {
        if (untaken > PATIENCE || lastFed != '\n' || lastRecord != linesFed + linesTaken) {
            return;
        }
        do {
            int end = limit;
            while (end > position && text[end - 1] != '\n') {
                end--;
            }
            while (position < end) {
                int next = taker.take(text, position, separator, linesFed + linesTaken + 1);
                if (next == position) {
                    return;
                }
                position = next;
                linesTaken++;
                untaken = 0;
            }
        } while (fill());
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (position == limit && !fill()) {
            return -1;
        }
        int end = Math.min(limit, position + length);
        int count = (untaken > PATIENCE ? end : passLine(end)) - position;
        System.arraycopy(text, position, buffer, offset, count);
        position += count;
        return count;
    }

    /** Returns the position after the next line feed, or the end. It counts lines as the parser does. */
    private int passLine(int end) {
        for (int at = position; at < end; at++) {
            char c = text[at];
            if (c == '\r' || (c == '\n' && lastFed != '\r')) {
                linesFed++;
                untaken++;
            }
            lastFed = c;
            if (c == '\n') {
                return at + 1;
            }
        }
        return end;
    }

    /** Reads more text after what is left, and says whether there was any, and room for it. */
    private boolean fill() throws IOException {
        System.arraycopy(text, position, text, 0, limit - position);
        limit -= position;
        position = 0;
        int read = source.read(text, limit, text.length - limit);
        limit += Math.max(read, 0);
        return read > 0;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
