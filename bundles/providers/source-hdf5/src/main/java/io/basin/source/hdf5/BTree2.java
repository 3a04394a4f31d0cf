package io.basin.source.hdf5;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** A B-tree of version 2. jhdf guesses the size of the counts in its nodes, and fails on deep trees. */
final class BTree2 {
    /** A node begins with a signature, a version and the type of its records. */
    private static final int PREFIX_BYTES = Blocks.SIGNATURE_BYTES + 2;

    private final Blocks file;
    private final int recordBytes;
    private final Consumer<ByteBuffer> visitor;

    /** The size of a child's count of its own records. */
    private final int countBytes;

    /** The size of a child's count of all records below it, by the child's height. A leaf has none. */
    private final int[] totalBytes;

    /** Each count has the size that its greatest possible value needs, which follows from how many records fit in a node. */
    private BTree2(Blocks file, int nodeBytes, int recordBytes, int depth, Consumer<ByteBuffer> visitor) {
        this.file = file;
        this.recordBytes = recordBytes;
        this.visitor = visitor;
        int room = nodeBytes - PREFIX_BYTES - Blocks.CHECKSUM_BYTES;
        long total = room / recordBytes;
        countBytes = Blocks.bytesFor(total);
        totalBytes = new int[depth + 1];
        for (int height = 1; height <= depth; height++) {
            int records = (room - pointerBytes(height)) / (recordBytes + pointerBytes(height));
            total = Math.addExact(Math.multiplyExact(records + 1L, total), records);
            totalBytes[height] = Blocks.bytesFor(total);
        }
    }

    /** Gives each record to a visitor, in no particular order. */
    static void visit(Blocks file, long address, Consumer<ByteBuffer> visitor) {
        ByteBuffer header = file.checked(address, PREFIX_BYTES + 12L + file.addressBytes() + file.lengthBytes(), "BTHD")
                .position(PREFIX_BYTES);
        int nodeBytes = Blocks.unsigned(header, 4);
        int recordBytes = Blocks.unsigned(header, 2);
        int depth = Blocks.unsigned(header, 2);
        long root = file.address(Blocks.skip(header, 2));
        if (root != Blocks.UNDEFINED) {
            new BTree2(file, nodeBytes, recordBytes, depth, visitor).node(root, depth, Blocks.unsigned(header, 2));
        }
    }

    private int pointerBytes(int height) {
        return file.addressBytes() + countBytes + totalBytes[height - 1];
    }

    private void node(long address, int height, int records) {
        int children = height == 0 ? 0 : records + 1;
        long length = PREFIX_BYTES
                + (long) records * recordBytes
                + (height == 0 ? 0 : (long) children * pointerBytes(height));
        ByteBuffer node =
                file.checked(address, length, height == 0 ? "BTLF" : "BTIN").position(PREFIX_BYTES);
        for (int k = 0; k < records; k++) {
            visitor.accept(Blocks.take(node, recordBytes));
        }
        for (int k = 0; k < children; k++) {
            ByteBuffer pointer = Blocks.take(node, pointerBytes(height));
            node(file.address(pointer), height - 1, Blocks.unsigned(pointer, countBytes));
        }
    }
}
