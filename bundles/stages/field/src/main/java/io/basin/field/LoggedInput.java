package io.basin.field;

import io.basin.core.numerics.Indices;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values that an input took, and how far from them another is. */
final class LoggedInput {
    /** A value may lie this share of the logged range from the nearest that was logged. */
    private static final double NEAR = 0.05;

    /** Or it may lie between two that are this share apart. So it takes three levels, which can show a bend, to claim between them. */
    private static final double BRIDGED = 0.6;

    private final double[] sorted;

    LoggedInput(double[] values) {
        sorted = values.clone();
        Arrays.sort(sorted);
    }

    double range() {
        return sorted[sorted.length - 1] - sorted[0];
    }

    /** Returns a number that is above 1 if a value is far from the data. */
    double distance(double value) {
        int above = Indices.countBelow(sorted, value);
        double down = above == 0 ? Double.POSITIVE_INFINITY : value - sorted[above - 1];
        double up = above == sorted.length ? Double.POSITIVE_INFINITY : sorted[above] - value;
        return down + up <= BRIDGED * range() ? 0 : Math.min(down, up) / (NEAR * range());
    }

    /** Returns a value of a range that is far from the data, if there is one. */
    OptionalDouble farWithin(double low, double high) {
        return DoubleStream.concat(
                        DoubleStream.of(low, high),
                        IntStream.range(1, sorted.length)
                                .mapToDouble(i -> (sorted[i - 1] + sorted[i]) / 2)
                                .filter(u -> low < u && u < high))
                .filter(u -> distance(u) > 1)
                .findFirst();
    }

    /** Says where the data are, as seen from a value that is far from them. */
    String describe(double value) {
        int above = Indices.countBelow(sorted, value);
        return above == 0 || above == sorted.length
                ? "they have it from " + Wording.number(sorted[0]) + " to " + Wording.number(sorted[sorted.length - 1])
                : "they have nothing between " + Wording.number(sorted[above - 1]) + " and "
                        + Wording.number(sorted[above]);
    }
}
