package io.basin.openblas.binding;

import java.util.function.Predicate;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Lends native memory. It keeps one block between calls, since fresh pages cost a fifth of a factorisation. */
final class NativeMemory {
    /** Enough for a matrix of order 4,000, the largest that is factorised again and again. */
    private static final long MOST_KEPT = 80L << 20;

    private @Nullable Block spare;
    private boolean closed;

    private record Block(Pointer address, long bytes) {}

    /** Runs a task on at least this many bytes, whose content is undefined. */
    boolean lend(long bytes, Predicate<Pointer> task) {
        Block block = take(bytes);
        try {
            return task.test(block.address());
        } finally {
            keep(block);
        }
    }

    private synchronized Block take(long bytes) {
        Block kept = spare;
        if (kept != null && kept.bytes() >= bytes) {
            spare = null;
            return kept;
        }
        // Pages that are never touched cost nothing, so a small request gets a block that will suit later ones too.
        long size = Math.max(bytes, MOST_KEPT);
        Pointer address = Pointer.malloc(size);
        if (address == null) {
            throw new OutOfMemoryError("There are no " + (size >> 20) + " MB of native memory left.");
        }
        return new Block(address, size);
    }

    private synchronized void keep(Block block) {
        if (closed || spare != null || block.bytes() > MOST_KEPT) {
            Pointer.free(block.address());
        } else {
            spare = block;
        }
    }

    /** Frees the spare block, and keeps none from now on. */
    synchronized void close() {
        closed = true;
        Block kept = spare;
        spare = null;
        if (kept != null) {
            keep(kept);
        }
    }
}
