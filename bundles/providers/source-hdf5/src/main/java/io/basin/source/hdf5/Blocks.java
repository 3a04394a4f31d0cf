package io.basin.source.hdf5;

import io.basin.files.read.Heap;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * An open file, and the fields whose size its superblock sets.
 *
 * @param name what messages call the file
 * @param size the file's size in bytes
 */
record Blocks(HdfBackingStorage storage, String name, long size) {
    /** The address of something that has not been allocated. */
    static final long UNDEFINED = -1;

    static final int SIGNATURE_BYTES = 4;
    static final int CHECKSUM_BYTES = 4;

    ByteBuffer read(long address, long length) {
        if (address < 0 || length < 0 || length > size - storage.getUserBlockSize() - address) {
            throw new IllegalArgumentException("a part lies past the end of the file");
        }
        Heap.require(length, name);
        return storage.readBufferFromAddress(address, Math.toIntExact(length));
    }

    byte[] bytes(long address, long length) {
        ByteBuffer read = read(address, length);
        return read.hasArray() && read.arrayOffset() == 0 ? read.array() : copy(read);
    }

    /** Reads so many bytes and the checksum that follows them, and returns what stands between the signature and that. */
    ByteBuffer checked(long address, long length, String signature) {
        ByteBuffer block = read(address, length + CHECKSUM_BYTES);
        ChecksumUtils.validateChecksum(block);
        block.position(0).limit((int) length);
        if (!StandardCharsets.ISO_8859_1
                .decode(take(block, signature.length()))
                .toString()
                .equals(signature)) {
            throw new IllegalArgumentException("the signature " + signature + " is missing");
        }
        return block;
    }

    int addressBytes() {
        return storage.getSizeOfOffsets();
    }

    int lengthBytes() {
        return storage.getSizeOfLengths();
    }

    long address(ByteBuffer from) {
        long address = Utils.readBytesAsUnsignedLong(from, addressBytes());
        return address == UNDEFINED >>> (Long.SIZE - Byte.SIZE * addressBytes()) ? UNDEFINED : address;
    }

    long length(ByteBuffer from) {
        return Utils.readBytesAsUnsignedLong(from, lengthBytes());
    }

    static int unsigned(ByteBuffer from, int bytes) {
        return Math.toIntExact(Utils.readBytesAsUnsignedLong(from, bytes));
    }

    /** Returns the size of a field that holds numbers up to this one. */
    static int bytesFor(long greatest) {
        return (Long.SIZE + 7 - Long.numberOfLeadingZeros(greatest)) / Byte.SIZE;
    }

    /** Returns the next bytes, and moves past them. */
    static ByteBuffer take(ByteBuffer from, int bytes) {
        ByteBuffer part = from.slice(from.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
        skip(from, bytes);
        return part;
    }

    static ByteBuffer skip(ByteBuffer from, int bytes) {
        return from.position(from.position() + bytes);
    }

    /** Returns the remaining bytes, with a position of their own. */
    static ByteBuffer view(ByteBuffer bytes) {
        return bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] copy(ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.get(bytes.position(), copy);
        return copy;
    }

    /** Returns the bytes that early versions of the format add to align a field of this size to eight. */
    static int padding(int bytes) {
        return -bytes & 7;
    }
}
