package io.basin.field.sample;

import java.util.Arrays;

/**
 * Sorts rows by each column in turn, in linear time. It is a radix sort from the leading bits, since the JDK sorts
 * indices by a key only if they are boxed.
 */
final class RowOrder {
    /** So few rows are sorted faster by insertion. */
    private static final int FEW = 24;

    /** The ends of 2¹¹ buckets still fit the first cache. */
    private static final int MOST_BITS = 11;

    private final double[][] columns;
    private final int[] order;
    private final long[] keys;
    private final int[] spareOrder;
    private final long[] spareKeys;

    private RowOrder(double[][] columns) {
        this.columns = columns;
        int n = columns[0].length;
        order = new int[n];
        keys = new long[n];
        spareOrder = new int[n];
        spareKeys = new long[n];
        Arrays.setAll(order, i -> i);
    }

    /** Returns the rows in rising order, as {@link Double#compare} has it. Equal rows keep their order. */
    static int[] of(double[][] columns) {
        RowOrder sorter = new RowOrder(columns);
        sorter.byColumn(0, 0, sorter.order.length);
        return sorter.order;
    }

    private void byColumn(int column, int from, int to) {
        if (column < columns.length) {
            for (int i = from; i < to; i++) {
                long bits = Double.doubleToLongBits(columns[column][order[i]]);
                keys[i] = bits ^ ((bits >> 63) >>> 1);
            }
            byKeys(column, from, to);
        }
    }

    private void byKeys(int column, int from, int to) {
        if (to - from <= FEW) {
            byInsertion(column, from, to);
            return;
        }
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, keys[i]);
            most = Math.max(most, keys[i]);
        }
        if (least == most) {
            byColumn(column + 1, from, to);
            return;
        }
        int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from) - 1);
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - bits);
        int start = from;
        for (int end : distribute(from, to, least, shift, 1 << bits)) {
            byKeys(column, start, end);
            start = end;
        }
    }

    /** Moves the rows into buckets by their keys' leading bits, and returns where each bucket ends. */
    private int[] distribute(int from, int to, long least, int shift, int buckets) {
        int[] next = new int[buckets + 1];
        next[0] = from;
        for (int i = from; i < to; i++) {
            next[(int) ((keys[i] - least) >>> shift) + 1]++;
        }
        for (int b = 0; b < buckets; b++) {
            next[b + 1] += next[b];
        }
        for (int i = from; i < to; i++) {
            int place = next[(int) ((keys[i] - least) >>> shift)]++;
            spareKeys[place] = keys[i];
            spareOrder[place] = order[i];
        }
        System.arraycopy(spareKeys, from, keys, from, to - from);
        System.arraycopy(spareOrder, from, order, from, to - from);
        return next;
    }

    private void byInsertion(int column, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long key = keys[i];
            int row = order[i];
            int at = i;
            while (at > from && (key == keys[at - 1] ? precedes(row, order[at - 1], column) : key < keys[at - 1])) {
                keys[at] = keys[at - 1];
                order[at] = order[at - 1];
                at--;
            }
            keys[at] = key;
            order[at] = row;
        }
    }

    private boolean precedes(int row, int other, int tiedColumn) {
        int sign = 0;
        for (int c = tiedColumn + 1; c < columns.length && sign == 0; c++) {
            sign = Double.compare(columns[c][row], columns[c][other]);
        }
        return sign < 0;
    }
}
