package io.basin.source.hdf5;

import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;

/**
 * Undoes the filter bitshuffle, which stores each block of elements as one row for each of their bits, perhaps packed with LZ4.
 * A block has a multiple of eight elements; fewer than eight at the end are stored as they are. jhdf misreads a last block
 * that is shorter than the others.
 */
final class Bitshuffle {
    /** The places of the filter's parameters. */
    private static final int ELEMENT_SIZE = 2;

    private static final int BLOCK_SIZE = 3;
    private static final int COMPRESSION = 4;

    private static final int LZ4 = 2;

    /** Unless a size is given, a block has so many bytes, but at least so many elements. */
    private static final int DEFAULT_BYTES = 8192;

    private static final int LEAST_ELEMENTS = 128;

    private Bitshuffle() {}

    static byte[] decode(byte[] stored, int[] parameters) {
        int size = parameters[ELEMENT_SIZE];
        int compression = parameters.length > COMPRESSION ? parameters[COMPRESSION] : 0;
        if (compression != 0 && compression != LZ4) {
            throw Filters.lacking("bitshuffle and a compression other than LZ4");
        }
        ByteBuffer from = ByteBuffer.wrap(stored);
        byte[] bytes = new byte[compression == LZ4 ? Math.toIntExact(from.getLong()) : stored.length];
        int block = compression == LZ4 ? from.getInt() / size : blockElements(parameters);
        if (block <= 0 || block % Byte.SIZE != 0) {
            throw new IllegalArgumentException("a block of bitshuffle has " + block + " elements");
        }
        int shuffled = bytes.length / size / Byte.SIZE * Byte.SIZE;
        for (int first = 0; first < shuffled; first += block) {
            byte[] rows = new byte[Math.min(block, shuffled - first) * size];
            if (compression == LZ4) {
                unpack(from, rows);
            } else {
                from.get(rows);
            }
            transpose(rows, size, bytes, first * size);
        }
        from.get(bytes, shuffled * size, bytes.length - shuffled * size);
        return bytes;
    }

    private static int blockElements(int[] parameters) {
        return parameters.length > BLOCK_SIZE && parameters[BLOCK_SIZE] > 0
                ? parameters[BLOCK_SIZE]
                : Math.max(LEAST_ELEMENTS, DEFAULT_BYTES / parameters[ELEMENT_SIZE] / Byte.SIZE * Byte.SIZE);
    }

    private static void unpack(ByteBuffer from, byte[] rows) {
        byte[] packed = Blocks.copy(Blocks.take(from, from.getInt()));
        if (LZ4Factory.fastestJavaInstance().safeDecompressor().decompress(packed, rows) != rows.length) {
            throw new IllegalArgumentException("a block of bitshuffle is cut short");
        }
    }

    private static void transpose(byte[] rows, int size, byte[] into, int offset) {
        int elements = rows.length / size;
        for (int bit = 0; bit < Byte.SIZE * size; bit++) {
            int row = bit * (elements / Byte.SIZE);
            for (int k = 0; k < elements; k++) {
                int value = rows[row + k / Byte.SIZE] >> (k % Byte.SIZE) & 1;
                into[offset + k * size + bit / Byte.SIZE] |= (byte) (value << (bit % Byte.SIZE));
            }
        }
    }
}
