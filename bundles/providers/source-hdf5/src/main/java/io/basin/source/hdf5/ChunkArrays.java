package io.basin.source.hdf5;

import java.nio.ByteBuffer;
import java.util.function.IntPredicate;
import java.util.function.ObjLongConsumer;

/** Reads the fixed arrays and extensible arrays that index chunks. Any entry, page or block of them may be unwritten. */
final class ChunkArrays {
    /** Each block begins with a signature, a version and the kind of its entries. */
    private static final int PREFIX_BYTES = Blocks.SIGNATURE_BYTES + 2;

    /** The counts and sizes in the header of an extensible array, which are not needed. */
    private static final int STATISTICS = 6;

    private final Blocks file;
    private final int entryBytes;
    private final int chunkBytes;
    private final int pageEntries;
    private final ObjLongConsumer<Chunk> visitor;

    private ChunkArrays(Blocks file, int entryBytes, int pageBits, int chunkBytes, ObjLongConsumer<Chunk> visitor) {
        this.file = file;
        this.entryBytes = entryBytes;
        this.chunkBytes = chunkBytes;
        this.visitor = visitor;
        pageEntries = 1 << pageBits;
    }

    /** Gives each written chunk of a fixed array, with its number, to a visitor. */
    static void fixed(Blocks file, long address, int chunkBytes, ObjLongConsumer<Chunk> visitor) {
        ByteBuffer header = file.checked(address, PREFIX_BYTES + 2L + file.lengthBytes() + file.addressBytes(), "FAHD")
                .position(PREFIX_BYTES);
        ChunkArrays array =
                new ChunkArrays(file, Blocks.unsigned(header, 1), Blocks.unsigned(header, 1), chunkBytes, visitor);
        long count = file.length(header);
        long block = file.address(header);
        if (block != Blocks.UNDEFINED) {
            array.fixedBlock(block, count);
        }
    }

    private void fixedBlock(long address, long count) {
        int start = PREFIX_BYTES + file.addressBytes();
        if (pages(count) == 0) {
            entries(file.checked(address, start + count * entryBytes, "FADB").position(start), 0, count);
        } else {
            int length = start + bitmapBytes(count);
            ByteBuffer bitmap =
                    file.checked(address, length, "FADB").position(start).slice();
            paged(address + length + Blocks.CHECKSUM_BYTES, 0, count, page -> isSet(bitmap, page));
        }
    }

    /**
     * Gives each written chunk of an extensible array, with its number, to a visitor. After the entries in the index block
     * come super blocks, of which number s has 2^⌊s/2⌋ data blocks of m · 2^⌈s/2⌉ entries. The index block points to the data
     * blocks of the first super blocks itself.
     */
    static void extensible(Blocks file, long address, int chunkBytes, ObjLongConsumer<Chunk> visitor) {
        ByteBuffer header = file.checked(
                        address,
                        PREFIX_BYTES + 6L + STATISTICS * (long) file.lengthBytes() + file.addressBytes(),
                        "EAHD")
                .position(PREFIX_BYTES);
        int entryBytes = Blocks.unsigned(header, 1);
        int countBits = Blocks.unsigned(header, 1);
        int indexEntries = Blocks.unsigned(header, 1);
        int leastEntries = Blocks.unsigned(header, 1);
        int leastPointers = Blocks.unsigned(header, 1);
        ChunkArrays array = new ChunkArrays(file, entryBytes, Blocks.unsigned(header, 1), chunkBytes, visitor);
        long indexAddress = file.address(Blocks.skip(header, STATISTICS * file.lengthBytes()));
        if (indexAddress == Blocks.UNDEFINED) {
            return;
        }
        int superBlocks = 1 + countBits - Integer.numberOfTrailingZeros(leastEntries);
        int direct = 2 * Integer.numberOfTrailingZeros(leastPointers);
        long pointers = 2L * (leastPointers - 1) + superBlocks - direct;
        int start = PREFIX_BYTES + file.addressBytes();
        ByteBuffer index = file.checked(
                        indexAddress, start + (long) indexEntries * entryBytes + pointers * file.addressBytes(), "EAIB")
                .position(start);
        array.entries(index, 0, indexEntries);
        // Super blocks and data blocks also state their offset in the array.
        int blockStart = start + (countBits + 7) / 8;
        long first = indexEntries;
        for (int s = 0; s < superBlocks; s++) {
            SuperBlock block = new SuperBlock(first, 1L << (s / 2), (long) leastEntries << ((s + 1) / 2), blockStart);
            if (s < direct) {
                array.dataBlocks(index, block, page -> true);
            } else {
                array.superBlock(file.address(index), block);
            }
            first += block.dataBlocks * block.entriesEach;
        }
    }

    /**
     * A row of data blocks of one size.
     *
     * @param first the number of its first entry
     * @param start the bytes before the content of it and of each of its data blocks
     */
    private record SuperBlock(long first, long dataBlocks, long entriesEach, int start) {}

    private void superBlock(long address, SuperBlock block) {
        if (address != Blocks.UNDEFINED) {
            int bitmapBytes = Math.toIntExact(block.dataBlocks * bitmapBytes(block.entriesEach));
            ByteBuffer content = file.checked(
                            address, block.start + bitmapBytes + block.dataBlocks * file.addressBytes(), "EASB")
                    .position(block.start);
            ByteBuffer bitmap = Blocks.take(content, bitmapBytes);
            dataBlocks(content, block, page -> isSet(bitmap, page));
        }
    }

    /** Takes a test of whether a page was written, with the pages counted through all the data blocks. */
    private void dataBlocks(ByteBuffer pointers, SuperBlock block, IntPredicate written) {
        int pages = pages(block.entriesEach);
        for (int d = 0; d < block.dataBlocks; d++) {
            long address = file.address(pointers);
            long first = block.first + d * block.entriesEach;
            int firstPage = d * pages;
            if (address == Blocks.UNDEFINED) {
                continue;
            }
            if (pages == 0) {
                entries(
                        file.checked(address, block.start + block.entriesEach * entryBytes, "EADB")
                                .position(block.start),
                        first,
                        block.entriesEach);
            } else {
                paged(
                        address + block.start + Blocks.CHECKSUM_BYTES,
                        first,
                        block.entriesEach,
                        page -> written.test(firstPage + page));
            }
        }
    }

    /** A block whose entries fit in one page has none. */
    private int pages(long entries) {
        return entries <= pageEntries ? 0 : Math.toIntExact((entries + pageEntries - 1) / pageEntries);
    }

    private int bitmapBytes(long entries) {
        return (pages(entries) + 7) / 8;
    }

    private static boolean isSet(ByteBuffer bitmap, int bit) {
        return (bitmap.get(bit / 8) & (0x80 >> (bit % 8))) != 0;
    }

    private void paged(long address, long first, long count, IntPredicate written) {
        long pageBytes = (long) pageEntries * entryBytes + Blocks.CHECKSUM_BYTES;
        for (int page = 0; page < pages(count); page++) {
            if (written.test(page)) {
                long before = (long) page * pageEntries;
                long entries = Math.min(pageEntries, count - before);
                entries(file.checked(address + page * pageBytes, entries * entryBytes, ""), first + before, entries);
            }
        }
    }

    private void entries(ByteBuffer from, long first, long count) {
        for (long k = 0; k < count; k++) {
            Chunk chunk = Chunk.of(file, Blocks.take(from, entryBytes), chunkBytes);
            if (chunk.address() != Blocks.UNDEFINED) {
                visitor.accept(chunk, first + k);
            }
        }
    }
}
