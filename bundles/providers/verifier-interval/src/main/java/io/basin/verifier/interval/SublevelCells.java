package io.basin.verifier.interval;

import io.basin.api.spi.Work;
import io.basin.core.numerics.CellGrid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The cells in the order in which the region takes them in as its level rises. V is above a level in any that waits beside them. */
final class SublevelCells {
    private final double[] entries;
    private final int[] order;

    SublevelCells(Layout layout, double[] rest, double ceiling, Work work) {
        CellGrid grid = layout.spline.grid();
        entries = new double[grid.cells()];
        Arrays.fill(entries, Double.POSITIVE_INFINITY);
        PriorityQueue<Integer> waiting = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(cell -> entries[cell]).thenComparingInt(cell -> cell));
        entries[grid.cellOf(rest)] = -Double.MAX_VALUE;
        waiting.add(grid.cellOf(rest));
        IntStream.Builder taken = IntStream.builder();
        while (!waiting.isEmpty() && entries[waiting.element()] <= ceiling) {
            work.checkpoint();
            int cell = waiting.remove();
            taken.add(cell);
            int[] slots = layout.slots(cell);
            for (int face = 0; face < 2 * layout.d; face++) {
                int way = face % 2 == 0 ? -1 : 1;
                int slot = slots[face / 2] + way;
                int next = cell + way * grid.stride(face / 2);
                if (slot >= 0 && slot < layout.cells && entries[next] == Double.POSITIVE_INFINITY) {
                    entries[next] = Math.max(
                            entries[cell],
                            Bezier.of(layout.spline, layout.slots(next))
                                    .values()
                                    .low());
                    waiting.add(next);
                }
            }
        }
        order = taken.build().toArray();
    }

    int size() {
        return order.length;
    }

    int cell(int rank) {
        return order[rank];
    }

    double entry(int cell) {
        return entries[cell];
    }

    BitSet cover(double level) {
        BitSet cover = new BitSet();
        Arrays.stream(order).filter(cell -> entries[cell] <= level).forEach(cover::set);
        return cover;
    }
}
