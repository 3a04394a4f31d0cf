package io.basin.files.read;

import io.basin.api.InvalidInputException;
import java.util.Optional;

/** Refuses a file before it would exhaust the memory, which a host shares with Basin. */
public final class Heap {
    /** This share of the heap is left free, for the collector and for what is allocated between two checks. */
    private static final double RESERVE = 0.15;

    private Heap() {}

    /** Returns if so many further bytes fit. */
    public static void require(long bytes, String place) {
        if (fits(bytes)) {
            return;
        }
        // Garbage counts as used until it is collected.
        System.gc();
        if (!fits(bytes)) {
            throw new InvalidInputException(
                    InvalidInputException.Code.TOO_LARGE,
                    Optional.empty(),
                    place + ": the data do not fit in the "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory that Java may use. Allow more with -Xmx in BASIN_OPTS, or use fewer rows or columns.");
        }
    }

    private static boolean fits(long bytes) {
        Runtime runtime = Runtime.getRuntime();
        return bytes < (1 - RESERVE) * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory());
    }
}
