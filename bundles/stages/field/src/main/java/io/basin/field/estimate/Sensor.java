package io.basin.field.estimate;

import io.basin.api.Matrix;
import io.basin.core.numerics.Indices;
import io.basin.field.sample.RowIndex;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the values of one column show of its sensor, in the user's units. A row that is no reading is left out of the fit.
 *
 * @param step the least difference between two values
 * @param filling how the logger filled the rows between readings
 * @param low the value at which readings are clipped from below, or −∞
 * @param high that from above, or ∞
 * @param flat the largest second difference that rounding gives a straight line
 */
public record Sensor(double step, Filling filling, double low, double high, double flat) {
    /** A difference is clearly more than rounding, and a value clearly commoner than others, from this factor on. */
    private static final double CLEARLY = 10;

    /** A file's digits may round a value by this share of the column's range. */
    private static final double ROUNDING = 1e-5;

    /** A limit is compared with so many of the values next to it. */
    private static final int NEIGHBOURS = 3;

    /** How a logger fills the rows between two readings. Repeated rows have no first difference, and interpolated ones no second. */
    public enum Filling {
        NONE,
        REPEATED,
        INTERPOLATED
    }

    /** Returns a sensor each of whose rows is a reading. */
    static Sensor plain(double step) {
        return new Sensor(step, Filling.NONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    }

    /** Judges by some of a log's rows. */
    static Sensor of(RowIndex index, int[] rows, int column) {
        // Adding zero makes −0 the same value as 0.
        double[] values = Arrays.stream(rows)
                .mapToDouble(row -> index.stretch(row).states().get(index.offset(row), column) + 0.0)
                .sorted()
                .toArray();
        double[] distinct = Arrays.stream(values).distinct().toArray();
        double step = IntStream.range(1, distinct.length)
                .mapToDouble(i -> distinct[i] - distinct[i - 1])
                .min()
                .orElse(0);
        double low = values[0];
        double high = values[values.length - 1];
        double flat = 2.5 * Math.max(step, ROUNDING * (high - low));
        int[] inner = Arrays.stream(rows)
                .filter(row -> index.offset(row) >= 2
                        && index.offset(row) + 2 < index.stretch(row).states().rows())
                .toArray();
        Sensor plain = new Sensor(step, Filling.NONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, flat);
        Filling filling = Stream.of(Filling.REPEATED, Filling.INTERPOLATED)
                .filter(each -> plain.with(each).fills(index, inner, column))
                .findFirst()
                .orElse(Filling.NONE);
        DoublePredicate left = limit -> Arrays.stream(inner).anyMatch(row -> {
            Matrix x = index.stretch(row).states();
            int i = index.offset(row);
            return x.get(i - 1, column) == limit && x.get(i, column) == limit && x.get(i + 1, column) != limit;
        });
        int last = distinct.length - 1;
        boolean judged = distinct.length > 2 * NEIGHBOURS + 1;
        return new Sensor(
                step,
                filling,
                judged && isCommon(values, j -> distinct[j]) && left.test(low) ? low : plain.low,
                judged && isCommon(values, j -> distinct[last - j]) && left.test(high) ? high : plain.high,
                flat);
    }

    /** Takes the distinct values, from one extreme inwards. */
    private static boolean isCommon(double[] sorted, IntToDoubleFunction inwards) {
        IntUnaryOperator count = j -> Indices.countBelow(sorted, Math.nextUp(inwards.applyAsDouble(j)))
                - Indices.countBelow(sorted, inwards.applyAsDouble(j));
        return count.applyAsInt(0)
                > CLEARLY
                        * IntStream.rangeClosed(1, NEIGHBOURS).map(count).max().orElseThrow();
    }

    private Sensor with(Filling other) {
        return new Sensor(step, other, low, high, flat);
    }

    /** Says whether most differences that do not vanish are large, and stand beside one that does. Those of a coarse sensor are small. */
    private boolean fills(RowIndex index, int[] rows, int column) {
        int changes = 0;
        int isolated = 0;
        for (int row : rows) {
            Matrix x = index.stretch(row).states();
            int i = index.offset(row);
            if (reads(x, column, i)) {
                changes++;
                isolated += difference(x, column, i) > CLEARLY * flat
                                && Math.min(difference(x, column, i - 1), difference(x, column, i + 1)) == 0
                        ? 1
                        : 0;
            }
        }
        return 2 * isolated > changes && isolated > CLEARLY;
    }

    /** Returns the size of the difference that the filling makes vanish, or 0 where the rows do not give it. */
    private double difference(Matrix x, int column, int row) {
        if (row < 1 || row >= x.rows() || (filling == Filling.INTERPOLATED && row + 1 == x.rows())) {
            return 0;
        }
        double first = x.get(row, column) - x.get(row - 1, column);
        if (filling == Filling.REPEATED) {
            return Math.abs(first);
        }
        double second = Math.abs(x.get(row + 1, column) - x.get(row, column) - first);
        return second > flat ? second : 0;
    }

    /** Says whether a row of a column is a reading. One that fell between two interpolated rows bends the nearer more. */
    boolean reads(Matrix x, int column, int row) {
        double value = x.get(row, column);
        return low < value
                && value < high
                && switch (filling) {
                    case NONE -> true;
                    case REPEATED -> difference(x, column, row) > 0;
                    case INTERPOLATED ->
                        difference(x, column, row)
                                > Math.max(difference(x, column, row - 1), difference(x, column, row + 1));
                };
    }
}
