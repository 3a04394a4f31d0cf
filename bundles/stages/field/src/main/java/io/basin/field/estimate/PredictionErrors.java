package io.basin.field.estimate;

import io.basin.core.numerics.Points;
import java.util.Arrays;

/**
 * By how much each reading differs from what the earlier ones foretold, and the variance that this should have. Both are
 * by column, and 0 where nothing was read.
 */
record PredictionErrors(Points values, Points variances) {
    static PredictionErrors unread(int columns, int instants) {
        return new PredictionErrors(Points.zeros(columns, instants), Points.zeros(columns, instants));
    }

    boolean has(int instant, int column) {
        return variances.get(instant, column) != 0;
    }

    /** Returns the number of readings from one instant up to another. */
    int count(int from, int to) {
        return (int) Arrays.stream(variances.axes())
                .flatMapToDouble(axis -> Arrays.stream(axis, from, to))
                .filter(f -> f != 0)
                .count();
    }

    /** Returns the logarithm of the readings' likelihood, but for a constant for each; or −∞ if the filter has overflowed. */
    double logLikelihood() {
        double sum = 0;
        for (int c = 0; c < values.dimension(); c++) {
            for (int i = 0; i < values.size(); i++) {
                sum += has(i, c)
                        ? Math.log(variances.get(i, c)) + values.get(i, c) * values.get(i, c) / variances.get(i, c)
                        : 0;
            }
        }
        return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : -sum / 2;
    }
}
