package io.basin.field.estimate;

import io.basin.api.spi.Work;
import io.basin.core.numerics.Points;

/**
 * One pass of a {@link KalmanFilter}. Vectors and matrices of the filter's state stand one after another.
 *
 * @param gains by instant and then by column
 * @param predicted the filter's state at each instant, before its readings
 * @param covariances that state's
 * @param states the system's state at each instant, after its readings
 * @param variances those of its entries
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
record Filtered(
        KalmanFilter filter,
        PredictionErrors innovations,
        double[] gains,
        double[] predicted,
        double[] covariances,
        Points states,
        Points variances) {

    /**
     * What all the readings say of each instant.
     *
     * @param states the system's state
     * @param scores by chain, the derivative of the log likelihood in a change of its learned component over the step
     */
    record Smoothed(Points states, Points scores) {}

    /** Runs the smoother of Bryson and Frazier, whose adjoint state r needs no inverse: x = predicted + P r. */
    Smoothed smoothed(Work work) {
        Timeline timeline = filter.motion.timeline;
        Smoothed smoothed = new Smoothed(
                Points.zeros(states.dimension(), timeline.size()), Points.zeros(filter.chains(), timeline.size()));
        work.forEach(timeline.pieces(), piece -> {
            double[] r = new double[filter.n];
            for (int i = timeline.to(piece) - 1; i >= timeline.from(piece); i--) {
                r = filter.restarts(i + 1) ? new double[filter.n] : r;
                r = back(i, r, smoothed);
            }
        });
        return smoothed;
    }

    private double[] back(int i, double[] later, Smoothed smoothed) {
        Transitions motion = filter.motion;
        int n = filter.n;
        int d = motion.d;
        int columns = filter.readings.columns();
        double[] r = new double[n];
        for (int k = 0; k < d; k++) {
            for (int c = 0; c < filter.chains(); c++) {
                smoothed.scores().axis(c)[i] += motion.gain(i, k, filter.learned(c)) * later[k];
            }
            for (int l = 0; l < d; l++) {
                r[l] += motion.whole[(i * d + k) * d + l] * later[k];
            }
        }
        for (int k = d; k < n; k++) {
            r[k] = filter.kept(i, k - d) * later[k];
        }
        for (int c = columns - 1; c >= 0; c--) {
            if (!innovations.has(i, c)) {
                continue;
            }
            double surprise =
                    innovations.values().get(i, c) / innovations.variances().get(i, c);
            for (int k = 0; k < n; k++) {
                surprise -= gains[(i * columns + c) * n + k] * r[k];
            }
            filter.readings.addRow(i, c, surprise, r, 0);
            if (n > d) {
                r[d + c] += surprise;
            }
        }
        for (int k = 0; k < d; k++) {
            double sum = predicted[i * n + k];
            for (int l = 0; l < n; l++) {
                sum += covariances[(i * n + k) * n + l] * r[l];
            }
            smoothed.states().axis(k)[i] = sum;
        }
        return r;
    }
}
