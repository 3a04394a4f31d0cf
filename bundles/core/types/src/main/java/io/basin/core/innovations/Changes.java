package io.basin.core.innovations;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Some changes of a field. Each is of one column's learned component, and has a value at each instant. */
public interface Changes {
    /** Returns the column of each change. */
    int[] columns();

    /** Returns a row for each change, from one instant up to another. */
    double[][] values(int from, int to);

    /** Gives rows of values from one instant up to another. */
    @FunctionalInterface
    interface Rows {
        double[][] between(int from, int to);
    }

    /** Returns the same so many changes for each of some columns, one column after another. */
    static Changes of(List<Integer> columns, int count, Rows rows) {
        return new Changes() {
            @Override
            public int[] columns() {
                return IntStream.range(0, columns.size() * count)
                        .map(j -> columns.get(j / count))
                        .toArray();
            }

            @Override
            public double[][] values(int from, int to) {
                double[][] own = rows.between(from, to);
                return IntStream.range(0, columns.size() * count)
                        .mapToObj(j -> own[j % count])
                        .toArray(double[][]::new);
            }
        };
    }

    /** Returns the changes of some parts, one part after another. */
    static Changes joined(List<Changes> parts) {
        return new Changes() {
            @Override
            public int[] columns() {
                return parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.columns()))
                        .toArray();
            }

            @Override
            public double[][] values(int from, int to) {
                return parts.stream()
                        .flatMap(part -> Arrays.stream(part.values(from, to)))
                        .toArray(double[][]::new);
            }
        };
    }
}
