package io.basin.source.hdf5;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How a data set is cut into chunks, and how its index numbers them. */
final class ChunkGrid {
    static final long UNLIMITED = -1;

    private final int[] sides;
    private final long[] maximum;
    private final int elementBytes;

    /** The axes from the slowest to the fastest in the numbering: an unlimited axis comes first, wherever it stands. */
    private final int[] order;

    /**
     * Takes the chunks of a data set.
     *
     * @param sides a chunk's length along each axis
     * @param maximum the length that each axis may grow to
     */
    ChunkGrid(int[] sides, long[] maximum, int elementBytes) {
        if (sides.length != maximum.length
                || sides.length == 0
                || Arrays.stream(sides).anyMatch(side -> side <= 0)) {
            throw new IllegalArgumentException("its chunks do not match its shape");
        }
        this.sides = sides.clone();
        this.maximum = maximum.clone();
        this.elementBytes = elementBytes;
        order = IntStream.concat(
                        IntStream.range(0, sides.length).filter(k -> maximum[k] == UNLIMITED),
                        IntStream.range(0, sides.length).filter(k -> maximum[k] != UNLIMITED))
                .toArray();
    }

    int[] sides() {
        return sides.clone();
    }

    /** Returns the size of a chunk without filters. A chunk at the edge is stored whole. */
    int chunkBytes() {
        return Arrays.stream(sides).reduce(elementBytes, Math::multiplyExact);
    }

    /** Returns the number of chunks of a data set with no unlimited axis, at its largest. */
    long count() {
        return IntStream.range(0, sides.length).mapToLong(this::across).reduce(1, Math::multiplyExact);
    }

    private long across(int axis) {
        return (maximum[axis] + sides[axis] - 1) / sides[axis];
    }

    /** Returns the indices of a chunk's first element. Chunks are numbered in the largest shape, not in the present one. */
    long[] origin(long number) {
        long[] origin = new long[sides.length];
        long rest = number;
        for (int k = order.length - 1; k > 0; k--) {
            origin[order[k]] = rest % across(order[k]) * sides[order[k]];
            rest /= across(order[k]);
        }
        origin[order[0]] = rest * sides[order[0]];
        return origin;
    }
}
