package io.basin.core.numerics;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Operations on sets of points, held by coordinate. */
public final class PointSets {
    /** Points in a block: enough to hide a call's cost, and few enough for the work to stay in the first cache. */
    public static final int BLOCK = 256;

    private PointSets() {}

    public static int size(double[][] points) {
        return points[0].length;
    }

    public static double[] point(double[][] points, int index) {
        double[] point = new double[points.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = points[k][index];
        }
        return point;
    }

    public static double[][] single(double[] point) {
        return of(point.length, List.of(point));
    }

    public static double[][] of(int dimension, List<double[]> points) {
        double[][] set = new double[dimension][points.size()];
        for (int i = 0; i < points.size(); i++) {
            for (int k = 0; k < dimension; k++) {
                set[k][i] = points.get(i)[k];
            }
        }
        return set;
    }

    public static double[] select(double[] values, int[] indices) {
        double[] chosen = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return chosen;
    }

    public static double[][] select(double[][] points, int[] indices) {
        return Arrays.stream(points).map(row -> select(row, indices)).toArray(double[][]::new);
    }

    public static double[][] slice(double[][] points, int from, int to) {
        return Arrays.stream(points)
                .map(row -> Arrays.copyOfRange(row, from, to))
                .toArray(double[][]::new);
    }

    public static double[][] concat(double[][] first, double[][] second) {
        double[][] both = slice(first, 0, size(first) + size(second));
        for (int k = 0; k < both.length; k++) {
            System.arraycopy(second[k], 0, both[k], size(first), size(second));
        }
        return both;
    }

    public static Matrix toMatrix(double[][] points) {
        return Matrix.ofColumns(Arrays.stream(points).map(Vector::of).toList());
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

    /** Returns at most {@code most} of a matrix's rows, evenly spread. */
    public static double[][] some(Matrix points, int most) {
        int[] rows = spread(points.rows(), most);
        return Matrix.of(rows.length, points.columns(), (i, k) -> points.get(rows[i], k))
                .toColumnArrays();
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

    /** Applies a function to blocks of points, on all cores, and joins the rows that it returns for each block. */
    public static double[][] map(double[][] points, int outputs, Work work, UnaryOperator<double[][]> function) {
        return map(points, outputs, BLOCK, work, function);
    }

    /** As the other {@code map}, with a given number of points in a block. */
    public static double[][] map(
            double[][] points, int outputs, int block, Work work, UnaryOperator<double[][]> function) {
        int n = size(points);
        double[][] result = new double[outputs][n];
        work.forEach((n + block - 1) / block, b -> {
            int from = b * block;
            int to = Math.min(n, from + block);
            double[][] part = function.apply(slice(points, from, to));
            for (int k = 0; k < outputs; k++) {
                System.arraycopy(part[k], 0, result[k], from, to - from);
            }
        });
        return result;
    }

    /** Runs an action for each index below {@code count}, in blocks on all cores. */
    public static void forEach(int count, Work work, IntConsumer action) {
        work.forEach((count + BLOCK - 1) / BLOCK, block -> {
            for (int i = block * BLOCK; i < Math.min(count, (block + 1) * BLOCK); i++) {
                action.accept(i);
            }
        });
    }
}
