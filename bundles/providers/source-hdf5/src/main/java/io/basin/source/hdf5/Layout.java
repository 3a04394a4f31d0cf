package io.basin.source.hdf5;

import io.jhdf.btree.BTreeV1;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Where the elements of a data set are, as a data layout message of version 1 to 5 says. */
sealed interface Layout {
    /** The elements stand in the header. */
    record Compact(ByteBuffer content) implements Layout {}

    record Contiguous(long address) implements Layout {}

    /** With {@code rawEdges}, chunks that reach past the edge of the data set are stored without filters. */
    record Chunked(ChunkGrid grid, boolean rawEdges, Index index) implements Layout {}

    /** Gives each written chunk, with the indices of its first element, to a visitor. */
    @FunctionalInterface
    interface Index {
        void visit(BiConsumer<Chunk, long[]> visitor);
    }

    /** The classes of layout, in the order of their codes. */
    enum LayoutClass {
        COMPACT,
        CONTIGUOUS,
        CHUNKED,
        VIRTUAL
    }

    /** The types of chunk index, in the order of their codes. */
    enum IndexType {
        B_TREE_1(0),
        SINGLE_CHUNK(0),
        IMPLICIT(0),
        FIXED_ARRAY(1),
        EXTENSIBLE_ARRAY(5),
        B_TREE_2(6);

        /** The size of the index's parameters, which its own header repeats. */
        private final int parameterBytes;

        IndexType(int parameterBytes) {
            this.parameterBytes = parameterBytes;
        }
    }

    static Layout of(Blocks file, ObjectHeader header, int elementBytes) {
        if (header.has(ObjectHeader.Type.EXTERNAL_FILES)) {
            throw new UnreadableException("stored in other files, which are not opened. Save it in this one");
        }
        ByteBuffer message = header.get(ObjectHeader.Type.LAYOUT);
        int version = message.get();
        if (version > 5) {
            throw new UnreadableException("laid out in a newer way than Basin knows. Save it with libver=\"earliest\"");
        }
        long[] maximum = header.space().getMaxSizes();
        int earlyRank = version < 3 ? message.get() : 0;
        LayoutClass layoutClass = LayoutClass.values()[message.get()];
        Blocks.skip(message, version < 3 ? 5 : 0);
        return switch (layoutClass) {
            case COMPACT ->
                new Compact(Blocks.take(
                        message, Blocks.unsigned(Blocks.skip(message, 4 * earlyRank), version < 3 ? 4 : 2)));
            case CONTIGUOUS -> new Contiguous(file.address(message));
            case CHUNKED -> {
                if (version > 3) {
                    yield indexed(file, message, maximum, elementBytes);
                }
                int rank = version < 3 ? earlyRank : message.get();
                long address = file.address(message);
                ChunkGrid grid = new ChunkGrid(sides(message, rank, 4), maximum, elementBytes);
                yield new Chunked(grid, false, index(file, IndexType.B_TREE_1, address, grid));
            }
            case VIRTUAL -> throw new UnreadableException("a virtual data set, which is not followed. Save its values");
        };
    }

    /** The last side is the size of an element. */
    private static int[] sides(ByteBuffer message, int count, int bytesEach) {
        return Arrays.copyOf(
                IntStream.range(0, count)
                        .map(k -> Blocks.unsigned(message, bytesEach))
                        .toArray(),
                count - 1);
    }

    private static Chunked indexed(Blocks file, ByteBuffer message, long[] maximum, int elementBytes) {
        int flags = message.get();
        boolean rawEdges = (flags & 1) != 0;
        boolean filteredSingleChunk = (flags & 2) != 0;
        ChunkGrid grid = new ChunkGrid(sides(message, message.get(), message.get()), maximum, elementBytes);
        IndexType type = IndexType.values()[message.get()];
        if (type == IndexType.SINGLE_CHUNK && filteredSingleChunk) {
            long bytes = file.length(message);
            int skipped = message.getInt();
            Chunk only = new Chunk(file.address(message), bytes, skipped);
            return new Chunked(grid, rawEdges, visitor -> {
                if (only.address() != Blocks.UNDEFINED) {
                    visitor.accept(only, grid.origin(0));
                }
            });
        }
        return new Chunked(
                grid, rawEdges, index(file, type, file.address(Blocks.skip(message, type.parameterBytes)), grid));
    }

    private static Index index(Blocks file, IndexType type, long address, ChunkGrid grid) {
        if (address == Blocks.UNDEFINED) {
            return visitor -> {};
        }
        int bytes = grid.chunkBytes();
        int rank = grid.sides().length;
        return switch (type) {
            case SINGLE_CHUNK, IMPLICIT ->
                visitor -> {
                    if (Math.multiplyExact(grid.count(), bytes) > file.size()) {
                        throw new IllegalArgumentException("its chunks are larger than the file");
                    }
                    LongStream.range(0, grid.count())
                            .forEach(k -> visitor.accept(new Chunk(address + k * bytes, bytes, 0), grid.origin(k)));
                };
            case FIXED_ARRAY -> visitor -> ChunkArrays.fixed(file, address, bytes, byNumber(grid, visitor));
            case EXTENSIBLE_ARRAY -> visitor -> ChunkArrays.extensible(file, address, bytes, byNumber(grid, visitor));
            case B_TREE_1 ->
                listed(BTreeV1.createDataBTree(file.storage(), address, rank).getChunks());
            case B_TREE_2 ->
                visitor -> BTree2.visit(
                        file,
                        address,
                        record -> visitor.accept(
                                Chunk.of(file, Blocks.take(record, record.remaining() - rank * Long.BYTES), bytes),
                                // The record ends with the chunk's indices, counted in chunks.
                                Arrays.stream(grid.sides())
                                        .mapToLong(side -> side * record.getLong())
                                        .toArray()));
        };
    }

    private static ObjLongConsumer<Chunk> byNumber(ChunkGrid grid, BiConsumer<Chunk, long[]> visitor) {
        return (chunk, number) -> visitor.accept(chunk, grid.origin(number));
    }

    private static Index listed(Collection<io.jhdf.dataset.chunked.Chunk> chunks) {
        return visitor -> chunks.forEach(chunk -> visitor.accept(
                new Chunk(
                        chunk.getAddress(),
                        chunk.getSize(),
                        chunk.getFilterMask().stream().map(bit -> 1 << bit).sum()),
                chunk.getChunkOffset()));
    }
}
