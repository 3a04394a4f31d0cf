package io.basin.source.text.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells, read once from top to bottom. */
public interface Sheet extends Closeable {

    /** Returns the next row, which the following call may overwrite, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** Returns what messages call the sheet. */
    String name();

    /** Says whether empty cells at the end of a row are left out, so that the length of a row tells nothing. */
    boolean isRagged();

    /** Returns other ways to cut a line into names, as a header need not be separated as its data are. */
    default List<List<String>> otherSplits(long line) {
        return List.of();
    }
}
