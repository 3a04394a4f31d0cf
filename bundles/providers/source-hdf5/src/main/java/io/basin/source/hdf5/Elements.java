package io.basin.source.hdf5;

import io.basin.api.spi.Work;
import io.basin.files.arrays.ArrayTables;
import io.basin.files.arrays.Axis;
import io.basin.files.arrays.ElementType;
import io.basin.files.read.Heap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The bytes of a data set, with the last index varying fastest, and which of its elements were never written. */
final class Elements {
    private final ElementType type;
    private final List<Axis> axes;
    private final int count;
    private final BitSet unwritten = new BitSet();
    private final byte[] content;

    /**
     * Reads a data set.
     *
     * @param shape its own shape, or a larger one whose further elements count as unwritten
     */
    Elements(Blocks file, ObjectHeader header, ElementType type, List<Integer> shape, Work work) {
        this.type = type;
        Layout layout = Layout.of(file, header, type.bytes());
        long size = shape.stream().mapToLong(side -> side).reduce(type.bytes(), Math::multiplyExact);
        if (size > ArrayTables.BYTES.most()) {
            throw ArrayTables.BYTES.exceeded(file.name());
        }
        axes = Axis.rowMajor(shape, 1);
        count = (int) size / type.bytes();
        if (layout instanceof Layout.Compact compact) {
            content = Blocks.copy(Blocks.take(compact.content(), (int) size));
        } else if (layout instanceof Layout.Contiguous contiguous) {
            boolean allocated = contiguous.address() != Blocks.UNDEFINED;
            content = allocated ? file.bytes(contiguous.address(), size) : new byte[0];
            unwritten.set(0, count, !allocated);
        } else {
            Layout.Chunked chunked = (Layout.Chunked) layout;
            // A chunk is held as it is stored, and after each filter.
            Heap.require(size + 3L * chunked.grid().chunkBytes(), file.name());
            content = new byte[(int) size];
            gather(file, header, chunked, work);
            markUnfinishedChunks(chunked.grid().sides(), FillValue.bytes(header, type));
        }
    }

    int count() {
        return count;
    }

    int unwritten() {
        return unwritten.cardinality();
    }

    byte[] content() {
        return content;
    }

    /** Returns the axes, with strides in bytes. MATLAB's indices are those of HDF5 in reverse. */
    List<Axis> axes(boolean reversed) {
        List<Axis> inBytes = axes.stream()
                .map(axis -> new Axis(axis.length(), axis.stride() * type.bytes()))
                .toList();
        return reversed ? Axis.reversed(inBytes) : inBytes;
    }

    /** Returns a test of whether a byte of the content belongs to an element that was never written. */
    IntPredicate missing() {
        int bytes = type.bytes();
        return unwritten.isEmpty() ? at -> false : at -> unwritten.get(at / bytes);
    }

    private void gather(Blocks file, ObjectHeader header, Layout.Chunked layout, Work work) {
        unwritten.set(0, count);
        Filters filters = new Filters(header);
        long[] extent = header.space().getDimensionsAsLong();
        int[] sides = layout.grid().sides();
        List<Axis> within = Axis.rowMajor(Arrays.stream(sides).boxed().toList(), 1);
        layout.index().visit((chunk, origin) -> {
            work.checkpoint();
            int[] inside = IntStream.range(0, sides.length)
                    .map(k -> (int) Math.max(0, Math.min(sides[k], extent[k] - origin[k])))
                    .toArray();
            if (Arrays.stream(inside).anyMatch(side -> side == 0)) {
                return;
            }
            byte[] stored = file.bytes(chunk.address(), chunk.bytes());
            byte[] bytes = layout.rawEdges() && !Arrays.equals(inside, sides)
                    ? stored
                    : filters.decode(stored, chunk.skipped());
            if (bytes.length != layout.grid().chunkBytes()
                    || IntStream.range(0, sides.length).anyMatch(k -> origin[k] % sides[k] != 0)) {
                throw new IllegalArgumentException("a chunk has the wrong size or place");
            }
            int target = IntStream.range(0, sides.length)
                    .map(k -> (int) origin[k] * axes.get(k).stride())
                    .sum();
            new Patch(bytes, within, inside).copy(0, 0, target);
        });
    }

    /** The part of a decoded chunk that lies inside the data set. */
    private final class Patch {
        private final byte[] bytes;
        private final List<Axis> within;
        private final int[] inside;

        Patch(byte[] bytes, List<Axis> within, int[] inside) {
            this.bytes = bytes;
            this.within = within;
            this.inside = inside;
        }

        void copy(int axis, int source, int target) {
            if (axis == inside.length - 1) {
                System.arraycopy(
                        bytes, source * type.bytes(), content, target * type.bytes(), inside[axis] * type.bytes());
                unwritten.clear(target, target + inside[axis]);
                return;
            }
            for (int i = 0; i < inside[axis]; i++) {
                copy(
                        axis + 1,
                        source + i * within.get(axis).stride(),
                        target + i * axes.get(axis).stride());
            }
        }
    }

    /**
     * A logger that stops within a chunk leaves the rest of it at the fill value. So where samples that were never written
     * follow a chunk, its last samples count as unwritten too, as far as they hold nothing but that value.
     */
    private void markUnfinishedChunks(int[] sides, byte[] fill) {
        if (unwritten.isEmpty()) {
            return;
        }
        int longest = IntStream.range(0, axes.size())
                .boxed()
                .max(Comparator.comparingInt(k -> axes.get(k).length()))
                .orElseThrow();
        Axis along = axes.get(longest);
        int side = sides[longest];
        for (long next = side; next < along.length(); next += side) {
            int end = (int) next;
            if (sample(along, end).allMatch(unwritten::get)) {
                int start = end;
                while (start > end - side && sample(along, start - 1).allMatch(element -> holds(element, fill))) {
                    start--;
                }
                // A chunk that holds only the fill value was written with it.
                if (start > end - side) {
                    IntStream.range(start, end).flatMap(i -> sample(along, i)).forEach(unwritten::set);
                }
            }
        }
    }

    /** Returns the elements that have an index along an axis. */
    private IntStream sample(Axis along, int index) {
        int stride = along.stride();
        return IntStream.range(0, count / along.length())
                .map(k -> (k / stride * along.length() + index) * stride + k % stride);
    }

    private boolean holds(int element, byte[] fill) {
        int at = element * fill.length;
        return unwritten.get(element) || Arrays.equals(content, at, at + fill.length, fill, 0, fill.length);
    }
}
