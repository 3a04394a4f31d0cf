package io.basin.field.shoot;

import io.basin.core.numerics.Loops;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The noise on the readings of one logged state, as a first-order autoregression. A real sensor's errors last for more
 * than one reading, and taking them for independent would claim to know the field too well.
 *
 * @param deviation the standard deviation of a reading of one row
 * @param correlation that of one reading with the next
 */
record ReadingNoise(double deviation, double correlation) {
    /** Nearer to 1, differencing would throw away the slow part of the signal with the noise. */
    private static final double MOST_CORRELATION = 0.9;

    /** Estimates the noise on each logged state. */
    static List<ReadingNoise> of(List<Orbit> orbits, int[] logged) {
        return IntStream.range(0, logged.length)
                .mapToObj(column -> of(orbits, column, logged[column]))
                .toList();
    }

    /** Estimates the noise from what some trajectories leave of the readings. */
    private static ReadingNoise of(List<Orbit> orbits, int column, int state) {
        double squares = 0;
        double products = 0;
        int count = 0;
        for (Orbit orbit : orbits) {
            double[] e = orbit.residuals(column, state);
            for (int i = 0; i < e.length; i++) {
                e[i] *= Math.sqrt(orbit.segment().readings().get(i).rows());
            }
            squares += Loops.dot(e, e);
            products += IntStream.range(1, e.length)
                    .mapToDouble(i -> e[i] * e[i - 1])
                    .sum();
            count += e.length;
        }
        return new ReadingNoise(
                Math.sqrt(squares / count), Math.max(0, Math.min(MOST_CORRELATION, products / squares)));
    }

    ReadingNoise times(double factor) {
        return new ReadingNoise(factor * deviation, correlation);
    }

    /** Combines rows, one for each of a segment's readings, so that their noise is independent with variance 1. */
    void whiten(Segment segment, double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            Loops.scale(Math.sqrt(segment.readings().get(i).rows()) / deviation, rows[i]);
        }
        for (int i = rows.length - 1; i > 0; i--) {
            Loops.addScaled(-correlation, rows[i - 1], rows[i]);
            Loops.scale(1 / Math.sqrt(1 - correlation * correlation), rows[i]);
        }
    }
}
