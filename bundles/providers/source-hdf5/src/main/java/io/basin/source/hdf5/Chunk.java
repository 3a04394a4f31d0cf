package io.basin.source.hdf5;

import java.nio.ByteBuffer;

/**
 * Where one chunk is stored.
 *
 * @param bytes its size in the file
 * @param skipped a bit for each filter of the pipeline that was not applied to it
 */
record Chunk(long address, long bytes, int skipped) {
    /**
     * Reads an entry of an index: an address and, if the data set has filters, a size and a mask.
     *
     * @param plainBytes the size of a chunk without filters
     */
    static Chunk of(Blocks file, ByteBuffer entry, int plainBytes) {
        long address = file.address(entry);
        return address != Blocks.UNDEFINED && entry.hasRemaining()
                ? new Chunk(address, Blocks.unsigned(entry, entry.remaining() - Integer.BYTES), entry.getInt())
                : new Chunk(address, plainBytes, 0);
    }
}
