package io.basin.api;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An immutable list of numbers: a state, a column of data, or coefficients. */
public final class Vector {
    private final double[] values;

    private Vector(double[] values) {
        this.values = values;
    }

    /** Returns a vector that holds a copy of the values. */
    public static Vector of(double... values) {
        return new Vector(values.clone());
    }

    /** Returns the vector whose entry i is {@code entry.applyAsDouble(i)}. */
    public static Vector of(int size, IntToDoubleFunction entry) {
        double[] values = new double[size];
        Arrays.setAll(values, entry);
        return new Vector(values);
    }

    /** Returns the number of entries. */
    public int size() {
        return values.length;
    }

    /** Returns an entry, counted from 0. */
    public double get(int index) {
        return values[index];
    }

    /** Returns a copy of the entries. */
    public double[] toArray() {
        return values.clone();
    }

    /** Returns the entries in order. */
    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Vector that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
