package io.basin.files.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One dimension of an array.
 *
 * @param stride the distance in storage between neighbours along it
 */
public record Axis(int length, int stride) {
    /** Returns the axes of an array whose first index varies fastest, as in Fortran and MATLAB. */
    public static List<Axis> columnMajor(List<Integer> shape, int entrySize) {
        List<Axis> axes = new ArrayList<>();
        int stride = entrySize;
        for (int length : shape) {
            axes.add(new Axis(length, stride));
            stride = Math.multiplyExact(stride, length);
        }
        return List.copyOf(axes);
    }

    /** Returns the axes of an array whose last index varies fastest, as in C and HDF5. */
    public static List<Axis> rowMajor(List<Integer> shape, int entrySize) {
        return reversed(columnMajor(reversed(shape), entrySize));
    }

    public static <T> List<T> reversed(List<T> list) {
        List<T> copy = new ArrayList<>(list);
        Collections.reverse(copy);
        return List.copyOf(copy);
    }
}
