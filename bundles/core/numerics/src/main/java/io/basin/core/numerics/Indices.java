package io.basin.core.numerics;

import io.basin.api.spi.Work;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Choosing, ordering and visiting the entries of arrays. */
public final class Indices {
    private Indices() {}

    public static double[] select(double[] values, int[] indices) {
        double[] chosen = new double[indices.length];
        Arrays.setAll(chosen, i -> values[indices[i]]);
        return chosen;
    }

    /** Returns the entries of some arrays, one array after another. */
    public static double[] join(List<double[]> parts) {
        DoubleBuffer all = DoubleBuffer.allocate(
                parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(all::put);
        return all.array();
    }

    /** Returns the indices below {@code count} that pass a test. */
    public static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    /** Returns at most {@code most} of the indices below {@code count}, evenly spread. */
    public static int[] spread(int count, int most) {
        int size = Math.min(count, most);
        return IntStream.range(0, size)
                .map(i -> (int) ((i + 0.5) * count / size))
                .toArray();
    }

    /** Returns the indices in rising order of key, and equal keys in order of index. */
    public static int[] order(double[] keys) {
        double[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] taken = new int[keys.length];
        int[] order = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            int first = countBelow(sorted, keys[i]);
            order[first + taken[first]++] = i;
        }
        return order;
    }

    /** Returns how many entries of a sorted array are below a key. */
    public static int countBelow(double[] sorted, double key) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Double.compare(sorted[middle], key) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the entry below which this share of the values lie. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
    }

    /** Runs an action for each index below {@code count}, in blocks on all cores. */
    public static void forEach(int count, Work work, IntConsumer action) {
        work.forEach((count + Points.BLOCK - 1) / Points.BLOCK, block -> {
            for (int i = block * Points.BLOCK; i < Math.min(count, (block + 1) * Points.BLOCK); i++) {
                action.accept(i);
            }
        });
    }
}
