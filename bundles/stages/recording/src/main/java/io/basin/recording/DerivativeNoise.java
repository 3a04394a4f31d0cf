package io.basin.recording;

import io.basin.api.Matrix;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares a log's derivative columns with the derivatives that its rows give, as a tachometer beside a fine encoder. A fit to
 * the noisier of the two would miss what the other shows clearly, such as a change of the system.
 */
final class DerivativeNoise {
    static final String DESCRIPTION = "The rows give the derivatives more precisely than the derivative columns do."
            + " So those are not used, and the rows are read as a log.";

    /** The rows are preferred where a central difference of them has less than this share of the columns' noise. */
    private static final double CLEARLY_LESS = 1.0 / 3;

    private static final int TRIAL_ROWS = 2000;
    private static final int LEAST_ROWS = 20;

    private DerivativeNoise() {}

    /** Goes by fourth differences, which take in the noise, and the error that coarse rows would give too. */
    static boolean exceedsThatOfTheRows(Recording recording) {
        Recording.Stretch longest = Collections.max(
                recording.stretches(),
                Comparator.comparingInt(stretch -> stretch.times().size()));
        if (recording.isMap()
                || !recording.hasDerivatives()
                || recording.hasHiddenStates()
                || longest.times().size() < LEAST_ROWS) {
            return false;
        }
        int[] rows = Indices.spread(longest.times().size() - 4, TRIAL_ROWS);
        double interval =
                median(rows, i -> longest.times().get(i + 1) - longest.times().get(i));
        return IntStream.range(0, recording.columns().size())
                .allMatch(c -> roughness(longest.states(), c, rows) / (Math.sqrt(2) * interval)
                        < CLEARLY_LESS * roughness(longest.derivatives(), c, rows));
    }

    /** Returns the root mean square of a column's fourth differences. */
    private static double roughness(Matrix x, int c, int[] rows) {
        return Math.sqrt(Arrays.stream(rows)
                .mapToDouble(i ->
                        x.get(i, c) - 4 * x.get(i + 1, c) + 6 * x.get(i + 2, c) - 4 * x.get(i + 3, c) + x.get(i + 4, c))
                .map(difference -> difference * difference)
                .average()
                .orElseThrow());
    }

    private static double median(int[] rows, IntToDoubleFunction value) {
        return Indices.quantile(Arrays.stream(rows).mapToDouble(value).toArray(), 0.5);
    }
}
