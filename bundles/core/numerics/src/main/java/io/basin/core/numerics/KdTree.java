package io.basin.core.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Nearest neighbours among fixed points. Immutable, and safe to share between threads. */
public final class KdTree {
    private static final int LEAF = 8;

    private final double[][] points;
    private final int[] order;
    private final byte[] axes;

    public KdTree(Points points) {
        this.points = points.slice(0, points.size()).axes();
        this.order = IntStream.range(0, points.size()).toArray();
        this.axes = new byte[order.length];
        build(0, order.length);
    }

    public int size() {
        return order.length;
    }

    /** The points nearest to a query, nearest first. */
    public static final class Neighbours {
        private final int[] indices;
        private final double[] squares;

        private Neighbours(int count) {
            indices = new int[count];
            squares = new double[count];
            Arrays.fill(squares, Double.POSITIVE_INFINITY);
        }

        public int size() {
            return indices.length;
        }

        public int index(int rank) {
            return indices[rank];
        }

        public double distance(int rank) {
            return Math.sqrt(squares[rank]);
        }

        private double worst() {
            return squares[squares.length - 1];
        }

        private void offer(int index, double square) {
            if (square < worst()) {
                int at = squares.length - 1;
                for (; at > 0 && squares[at - 1] > square; at--) {
                    squares[at] = squares[at - 1];
                    indices[at] = indices[at - 1];
                }
                squares[at] = square;
                indices[at] = index;
            }
        }
    }

    /** Returns the nearest {@code count} points, or all if there are fewer. The tree must not be empty. */
    public Neighbours nearest(double[] query, int count) {
        Neighbours found = new Neighbours(Math.min(count, size()));
        search(0, size(), query, found);
        return found;
    }

    public double distance(double[] query) {
        return nearest(query, 1).distance(0);
    }

    /** Returns the nearest point in the leaf of one of some queries. That is mostly the nearest of all, at far less cost. */
    public int nearby(Points queries, int query) {
        int from = 0;
        int to = size();
        while (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            if (queries.get(query, axes[middle]) < points[axes[middle]][middle]) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        int best = from;
        double least = Double.POSITIVE_INFINITY;
        // The slots on either side of a leaf hold points of the planes that bound it.
        for (int slot = Math.max(0, from - 1); slot < Math.min(size(), to + 1); slot++) {
            double square = 0;
            for (int k = 0; k < points.length; k++) {
                square += (points[k][slot] - queries.get(query, k)) * (points[k][slot] - queries.get(query, k));
            }
            if (square < least) {
                least = square;
                best = slot;
            }
        }
        return order[best];
    }

    private void search(int from, int to, double[] query, Neighbours found) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                found.offer(order[i], square(i, query));
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double side = query[axes[middle]] - points[axes[middle]][middle];
        found.offer(order[middle], square(middle, query));
        search(side < 0 ? from : middle + 1, side < 0 ? middle : to, query, found);
        if (side * side < found.worst()) {
            search(side < 0 ? middle + 1 : from, side < 0 ? to : middle, query, found);
        }
    }

    private double square(int slot, double[] query) {
        double sum = 0;
        for (int k = 0; k < points.length; k++) {
            sum += (points[k][slot] - query[k]) * (points[k][slot] - query[k]);
        }
        return sum;
    }

    private void build(int from, int to) {
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            axes[middle] = widestAxis(from, to);
            partition(points[axes[middle]], from, to - 1, middle);
            build(from, middle);
            build(middle + 1, to);
        }
    }

    private byte widestAxis(int from, int to) {
        byte widest = 0;
        double most = -1;
        for (byte k = 0; k < points.length; k++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, points[k][i]);
                high = Math.max(high, points[k][i]);
            }
            if (high - low > most) {
                most = high - low;
                widest = k;
            }
        }
        return widest;
    }

    /** Hoare's selection: leaves no larger key before {@code target}, and no smaller one after it. */
    private void partition(double[] key, int first, int last, int target) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = key[target];
            int i = low;
            int j = high;
            while (i <= j) {
                while (key[i] < pivot) {
                    i++;
                }
                while (key[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            low = j < target ? i : low;
            high = target < i ? j : high;
        }
    }

    private void swap(int a, int b) {
        for (double[] row : points) {
            double kept = row[a];
            row[a] = row[b];
            row[b] = kept;
        }
        int kept = order[a];
        order[a] = order[b];
        order[b] = kept;
    }
}
