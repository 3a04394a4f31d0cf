package io.basin.source.hdf5;

import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/**
 * The heap in which a group keeps many links, or a node many attributes. Its blocks form a doubling table: rows of equally many
 * blocks, whose size doubles with each row after the second. A block above a certain size is such a table itself, which jhdf
 * cannot read.
 */
final class FractalHeap {
    /** The bits of an ID that mark an object which is not in the table: a huge or a tiny one. */
    private static final int UNMANAGED = 0x30;

    private static final int CHECKSUMMED = 0x02;

    private final Blocks file;
    private final boolean checksummed;
    private final int width;
    private final long firstSize;
    private final long largestDirect;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final int rootRows;
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    FractalHeap(Blocks file, long address) {
        this.file = file;
        int statistics = 10 * file.lengthBytes() + 2 * file.addressBytes();
        // The signature, the version and the length of an ID come before the size of the filters' description.
        int filtersAt = Blocks.SIGNATURE_BYTES + 3;
        if (file.read(address + filtersAt, 2).getShort() != 0) {
            throw new UnreadableException("a group whose names are compressed. Copy the file with h5repack");
        }
        ByteBuffer header = file.checked(
                        address, filtersAt + 15L + statistics + 2L * file.lengthBytes() + file.addressBytes(), "FRHP")
                .position(filtersAt + 2);
        checksummed = (header.get() & CHECKSUMMED) != 0;
        int largestObject = Blocks.unsigned(header, 4);
        width = Blocks.unsigned(Blocks.skip(header, statistics), 2);
        firstSize = file.length(header);
        largestDirect = file.length(header);
        offsetBytes = (Blocks.unsigned(header, 2) + 7) / 8;
        lengthBytes = Math.min((log2(largestDirect) + 7) / 8, Blocks.bytesFor(largestObject));
        root = file.address(Blocks.skip(header, 2));
        rootRows = Blocks.unsigned(header, 2);
    }

    /** Says whether an ID is of an object in the table. One of some kilobytes is stored elsewhere. */
    static boolean isManaged(ByteBuffer id) {
        return (id.get(id.position()) & UNMANAGED) == 0;
    }

    ByteBuffer object(ByteBuffer id) {
        if (!isManaged(id)) {
            throw new IllegalArgumentException("a name is stored outside its heap");
        }
        ByteBuffer fields = Blocks.skip(Blocks.view(id), 1);
        long offset = Utils.readBytesAsUnsignedLong(fields, offsetBytes);
        ByteBuffer rest = rootRows == 0 ? direct(root, firstSize, offset) : indirect(root, rootRows, offset);
        return Blocks.take(rest, Blocks.unsigned(fields, lengthBytes));
    }

    private int prefixBytes() {
        return Blocks.SIGNATURE_BYTES + 1 + file.addressBytes() + offsetBytes;
    }

    /** Returns the bytes from an offset within a table to the end of their block. */
    private ByteBuffer indirect(long address, int rows, long offset) {
        ByteBuffer table = blocks.computeIfAbsent(
                address, at -> file.checked(at, prefixBytes() + (long) rows * width * file.addressBytes(), "FHIB"));
        long firstRow = firstSize * width;
        int row = offset < firstRow ? 0 : log2(offset / firstRow) + 1;
        long size = firstSize << Math.max(0, row - 1);
        long inRow = row == 0 ? offset : offset - size * width;
        int entry = row * width + (int) (inRow / size);
        long child = file.address(table.position(prefixBytes() + entry * file.addressBytes()));
        return size <= largestDirect
                ? direct(child, size, inRow % size)
                : indirect(child, log2(size / firstRow) + 1, inRow % size);
    }

    /** The checksum follows the prefix, and is of the whole block with zeros in its own place. */
    private ByteBuffer direct(long address, long size, long offset) {
        ByteBuffer block = blocks.computeIfAbsent(address, at -> {
            ByteBuffer read = file.read(at, size);
            if (checksummed
                    && read.getInt(prefixBytes())
                            != ChecksumUtils.checksum(Blocks.copy(read.putInt(prefixBytes(), 0)))) {
                throw new IllegalArgumentException("a block of names differs from its checksum");
            }
            return read;
        });
        return block.duplicate().order(ByteOrder.LITTLE_ENDIAN).position(Math.toIntExact(offset));
    }

    private static int log2(long number) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(number);
    }
}
