package io.basin.recording;

import io.basin.api.Matrix;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.regression.Dense;
import io.basin.core.regression.Sweep;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares a log's derivative columns with the derivatives that its rows give, as a tachometer beside a fine encoder. A fit to
 * the noisier of the two would miss what the other shows clearly, such as a change of the system.
 */
final class DerivativeNoise {
    static final String DESCRIPTION = "The rows give the derivatives more precisely than the derivative columns do."
            + " So those are not used, and the rows are read as a log.";

    /** The rows are preferred where a central difference of them has less than this share of the columns' noise. */
    private static final double CLEARLY_LESS = 1.0 / 3;

    private static final double ROUNDING = 1e-12;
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
        double interval = Indices.quantile(
                Arrays.stream(rows)
                        .mapToDouble(i ->
                                longest.times().get(i + 1) - longest.times().get(i))
                        .toArray(),
                0.5);
        List<double[]> states = fourthDifferences(longest.states(), rows);
        List<double[]> rates = fourthDifferences(longest.derivatives(), rows);
        List<double[]> arguments = Stream.concat(states.stream(), fourthDifferences(longest.inputs(), rows).stream())
                .toList();
        return IntStream.range(0, states.size())
                .allMatch(c -> Loops.norm(states.get(c)) / (Math.sqrt(2) * interval)
                        < CLEARLY_LESS * unexplained(rates.get(c), arguments));
    }

    private static List<double[]> fourthDifferences(Matrix x, int[] rows) {
        return IntStream.range(0, x.columns())
                .mapToObj(c -> Arrays.stream(rows)
                        .mapToDouble(i -> x.get(i, c)
                                - 4 * x.get(i + 1, c)
                                + 6 * x.get(i + 2, c)
                                - 4 * x.get(i + 3, c)
                                + x.get(i + 4, c))
                        .toArray())
                .toList();
    }

    /** Returns the length of what least squares leaves. A fast mode or a step of an input is rough too, but it is no noise: the arguments share it. */
    private static double unexplained(double[] values, List<double[]> arguments) {
        Sweep fit = new Sweep(
                Dense.gram(Dense.of(
                        Stream.concat(arguments.stream(), Stream.of(values)).toArray(double[][]::new))),
                ROUNDING);
        fit.enter(IntStream.range(0, arguments.size()).toArray());
        return Math.sqrt(fit.misfit());
    }
}
