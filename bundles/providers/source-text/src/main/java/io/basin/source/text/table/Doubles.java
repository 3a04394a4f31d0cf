package io.basin.source.text.table;

import io.basin.api.Vector;
import java.util.Arrays;

/** A list of numbers that grows in blocks, so that a long one is never copied and never needs twice its room. */
final class Doubles {
    /** 32 KB: little for each of many columns, and little waste at the end of a region of the heap. */
    private static final int BLOCK = 1 << 12;

    private double[][] blocks = {new double[4]};
    private int size;

    void add(double value) {
        int block = size / BLOCK;
        int offset = size % BLOCK;
        if (block == 0 && offset == blocks[0].length) {
            blocks[0] = Arrays.copyOf(blocks[0], 2 * offset);
        } else if (block > 0 && offset == 0) {
            if (block == blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * block);
            }
            blocks[block] = new double[BLOCK];
        }
        blocks[block][offset] = value;
        size++;
    }

    /** Returns the most bytes that so many further numbers can take. */
    long growth(int count) {
        return Double.BYTES * (count + Math.min((long) size + count, BLOCK));
    }

    int size() {
        return size;
    }

    double get(int index) {
        return blocks[index / BLOCK][index % BLOCK];
    }

    void set(int index, double value) {
        blocks[index / BLOCK][index % BLOCK] = value;
    }

    /** Returns the numbers, and gives up their room. */
    Vector drain() {
        Vector vector = Vector.of(size, this::get);
        blocks = new double[][] {new double[4]};
        size = 0;
        return vector;
    }
}
