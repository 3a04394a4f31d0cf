package io.basin.source.matlab;

import io.basin.api.spi.Work;
import io.basin.files.arrays.ArrayTables;
import io.basin.files.read.Heap;
import java.io.IOException;
import java.nio.ByteBuffer;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;

/** The library's reader, which asks before it takes the memory that a file says it needs. */
final class GuardedReader extends Mat5Reader {
    /** What the library and Basin take for each member of a cell array or a struct, with room to spare. */
    private static final long BYTES_PER_MEMBER = 400;

    /** Deflate packs no better than this. */
    private static final long BEST_PACKING = 1100;

    private final long fileBytes;
    private final String name;
    private final Work work;
    private int depth;

    GuardedReader(Source source, long fileBytes, String name, Work work) {
        super(source);
        this.fileBytes = fileBytes;
        this.name = name;
        this.work = work;
        disableSubsystemProcessing();
        setMaxInflateBufferSize(1 << 16);
        setBufferAllocator(new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int bytes) {
                require(bytes, 1);
                return ByteBuffer.allocate(bytes);
            }

            @Override
            public void release(ByteBuffer buffer) {}
        });
    }

    @Override
    protected Mat5Reader createChildReader(Source inflated) {
        return new GuardedReader(inflated, fileBytes, name, work);
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
        work.checkpoint();
        Mat5Tag tag = super.readTagWithExpectedType(expected);
        require(tag.getNumBytes(), 1);
        return tag;
    }

    @Override
    protected Array readNestedArray() throws IOException {
        ArrayTables.DEPTH.check(++depth, name);
        Array array = super.readNestedArray();
        depth--;
        return array;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
        require(header.getNumElements(), BYTES_PER_MEMBER);
        return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
        require((long) header.getNumElements() * Math.max(1, fields), BYTES_PER_MEMBER);
        return super.readValues(header, fields, names);
    }

    private void require(long count, long bytesEach) {
        if (count > BEST_PACKING * fileBytes) {
            throw new IllegalArgumentException("it states a size that it cannot hold");
        }
        Heap.require(count * bytesEach, name);
    }
}
