package io.basin.core.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Ways to keep a well-spread few of many points. */
public final class Thinning {
    private Thinning() {}

    /** Returns the index of the first point in each occupied cell of a grid with this spacing. */
    public static int[] onePerCell(Points points, double spacing) {
        CellSet seen = new CellSet();
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < points.size(); i++) {
            long key = 0;
            for (double[] coordinate : points.axes()) {
                key = (key + (long) Math.floor(coordinate[i] / spacing)) * CellSet.MIXER;
            }
            if (seen.add(key)) {
                kept.add(i);
            }
        }
        return kept.build().toArray();
    }

    /** A set of cells' keys, with open addressing: a boxed set of millions takes ten times the memory. */
    private static final class CellSet {
        /** 2⁶⁴ over the golden ratio, which spreads neighbouring cells over the leading bits. A clash drops a point. */
        static final long MIXER = 0x9E3779B97F4A7C15L;

        private static final long FREE = Long.MIN_VALUE;

        private long[] slots = {FREE, FREE};
        private int size;

        boolean add(long key) {
            int slot = slotOf(key);
            if (slots[slot] == key) {
                return false;
            }
            slots[slot] = key;
            if (2 * ++size > slots.length) {
                grow();
            }
            return true;
        }

        private int slotOf(long key) {
            int slot = (int) (key >>> (Long.SIZE - Integer.numberOfTrailingZeros(slots.length)));
            while (slots[slot] != FREE && slots[slot] != key) {
                slot = (slot + 1) & (slots.length - 1);
            }
            return slot;
        }

        private void grow() {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.fill(slots, FREE);
            for (long key : old) {
                if (key != FREE) {
                    slots[slotOf(key)] = key;
                }
            }
        }
    }

    /**
     * Takes candidates in the order given, each unless one already taken is closer than its own spacing.
     *
     * @return at most {@code most} indices
     */
    public static int[] apart(Points points, int[] candidates, IntToDoubleFunction spacing, int most) {
        int[] taken = new int[Math.min(most, candidates.length)];
        int count = 0;
        for (int c = 0; c < candidates.length && count < taken.length; c++) {
            int i = candidates[c];
            double least = spacing.applyAsDouble(i);
            boolean clear = true;
            for (int t = count - 1; t >= 0 && clear; t--) {
                clear = points.distance(i, taken[t]) >= least;
            }
            if (clear) {
                taken[count++] = i;
            }
        }
        return Arrays.copyOf(taken, count);
    }

    /** Returns up to {@code most} indices, each that of the point farthest from those before it. */
    public static int[] farthestFirst(Points points, int most) {
        int n = points.size();
        int[] taken = new int[Math.min(most, n)];
        double[] gap = new double[n];
        double[] r = new double[n];
        Arrays.fill(gap, Double.POSITIVE_INFINITY);
        int next = 0;
        for (int count = 0; count < taken.length; count++) {
            if (gap[next] == 0) {
                return Arrays.copyOf(taken, count);
            }
            taken[count] = next;
            Loops.distances(points.axes(), points.point(next), r);
            next = 0;
            for (int i = 0; i < n; i++) {
                gap[i] = Math.min(gap[i], r[i]);
                next = gap[i] > gap[next] ? i : next;
            }
        }
        return taken;
    }
}
