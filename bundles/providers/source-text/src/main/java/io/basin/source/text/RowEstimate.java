package io.basin.source.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Judges how many rows of numbers a large file has, without reading it. It looks all over the file, since a log may
 * begin with short rows of zeros, or with long ones.
 */
final class RowEstimate {
    private static final int WINDOWS = 128;
    private static final int WINDOW_BYTES = 1 << 12;

    /** A smaller file is read about as quickly as it is judged. */
    private static final long SMALLEST_FILE = 16L * WINDOWS * WINDOW_BYTES;

    /** A count this large has a sampling error of some 3%. */
    private static final int FEWEST_ROWS_SEEN = 1000;

    /** Three such errors below the estimate. */
    private static final double CAUTION = 0.9;

    private RowEstimate() {}

    /** Returns a number of rows that a file, which is not packed, all but surely reaches. It may be 0. */
    static long atLeast(Path file) throws IOException {
        long size = Files.size(file);
        if (size < SMALLEST_FILE) {
            return 0;
        }
        long stride = size / WINDOWS;
        long seen = 0;
        try (InputStream in = Files.newInputStream(file)) {
            for (int window = 0; window < WINDOWS; window++) {
                in.skipNBytes(stride - WINDOW_BYTES);
                seen += rowsIn(in.readNBytes(WINDOW_BYTES));
            }
        }
        return seen < FEWEST_ROWS_SEEN ? 0 : (long) (CAUTION * seen * stride / WINDOW_BYTES);
    }

    /** Counts the lines that begin like a number. The zero bytes of UTF-16 pass for blanks. */
    private static int rowsIn(byte[] window) {
        int rows = 0;
        boolean atStart = false;
        for (byte b : window) {
            if (b == '\n' || b == '\r') {
                atStart = true;
            } else if (atStart && b != 0 && b != ' ' && b != '-') {
                rows += b >= '0' && b <= '9' ? 1 : 0;
                atStart = false;
            }
        }
        return rows;
    }
}
