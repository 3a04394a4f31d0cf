package io.basin.source.text.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells, read once from top to bottom. */
public interface Sheet extends Closeable {
    /** Reads lines of text without their being cut into a row first. */
    @FunctionalInterface
    interface LineTaker {
        /**
         * Takes or declines the line that starts at {@code from}, and is sure to end in a line feed.
         *
         * @param separator what stands between cells; a space means any run of spaces
         * @return the start of the next line, or {@code from} to decline
         */
        int take(char[] text, int from, char separator, long line);
    }

    /** Returns the next row, which the following call may overwrite, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** May offer the lines after the last row, until one is declined. Those that are taken do not become rows. */
    default void offerLines(LineTaker taker) throws IOException {}

    /** Returns what messages call the sheet. */
    String name();

    /** Says whether empty cells at the end of a row are left out, so that the length of a row tells nothing. */
    boolean isRagged();

    /** Returns other ways to cut a line into names, as a header need not be separated as its data are. */
    default List<List<String>> otherSplits(long line) {
        return List.of();
    }
}
