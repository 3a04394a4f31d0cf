package io.basin.field.estimate;

import io.basin.api.spi.Work;
import io.basin.core.numerics.Points;
import java.util.Arrays;

/**
 * How precise a smoother is. Its adjoint state r has a variance N, which runs backwards as r does: N ← Aᵀ N A over a step, and
 * N ← Cᵀ C / F + (I − K C)ᵀ N (I − K C) at a reading. The smoothed state then has the variance P − P N P.
 *
 * @param variances of each smoothed state, at each instant
 * @param spreads by chain, the standard deviation of the smoother's score over the step from each instant
 */
record SmoothingErrors(Points variances, Points spreads) {
    static SmoothingErrors of(Filtered filtered, Work work) {
        KalmanFilter filter = filtered.filter();
        Timeline timeline = filter.motion.timeline;
        SmoothingErrors errors = new SmoothingErrors(
                Points.zeros(filter.motion.d, timeline.size()), Points.zeros(filter.chains(), timeline.size()));
        work.forEach(timeline.pieces(), piece -> {
            double[] adjoint = new double[filter.n * filter.n];
            for (int i = timeline.to(piece) - 1; i >= timeline.from(piece); i--) {
                if (filter.restarts(i + 1)) {
                    Arrays.fill(adjoint, 0);
                }
                errors.back(filtered, i, adjoint);
            }
        });
        return errors;
    }

    private void back(Filtered filtered, int i, double[] adjoint) {
        KalmanFilter filter = filtered.filter();
        Transitions motion = filter.motion;
        int n = filter.n;
        int d = motion.d;
        int columns = filter.readings.columns();
        double[] line = new double[n];
        for (int c = 0; c < filter.chains(); c++) {
            for (int k = 0; k < d; k++) {
                line[k] = motion.gain(i, k, filter.learned(c));
            }
            spreads.axis(c)[i] = Math.sqrt(Math.max(0, form(adjoint, line)));
        }
        double[] step = new double[n * n];
        for (int k = 0; k < n; k++) {
            if (k < d) {
                System.arraycopy(motion.whole, (i * d + k) * d, step, k * n, d);
            } else {
                step[k * n + k] = filter.kept(i, k - d);
            }
        }
        transform(adjoint, step, n);
        for (int c = columns - 1; c >= 0; c--) {
            if (filtered.innovations().has(i, c)) {
                Arrays.setAll(line, k -> 0);
                filter.readings.addRow(i, c, 1, line, 0);
                if (n > d) {
                    line[d + c] = 1;
                }
                int at = (i * columns + c) * n;
                Arrays.setAll(step, j -> (j % (n + 1) == 0 ? 1 : 0) - filtered.gains()[at + j / n] * line[j % n]);
                transform(adjoint, step, n);
                double variance = filtered.innovations().variances().get(i, c);
                Arrays.setAll(adjoint, j -> adjoint[j] + line[j / n] * line[j % n] / variance);
            }
        }
        for (int k = 0; k < d; k++) {
            System.arraycopy(filtered.covariances(), (i * n + k) * n, line, 0, n);
            // The difference cancels badly where the filter has only just started.
            variances.axis(k)[i] = Math.max(0, Math.min(filtered.variances().get(i, k), line[k] - form(adjoint, line)));
        }
    }

    /** Returns vᵀ N v. */
    private static double form(double[] matrix, double[] v) {
        double sum = 0;
        for (int j = 0; j < matrix.length; j++) {
            sum += v[j / v.length] * matrix[j] * v[j % v.length];
        }
        return sum;
    }

    /** Sets N to Mᵀ N M, for matrices of some order. */
    private static void transform(double[] matrix, double[] by, int n) {
        for (int side = 0; side < 2; side++) {
            double[] old = matrix.clone();
            for (int k = 0; k < n; k++) {
                for (int l = 0; l < n; l++) {
                    double sum = 0;
                    for (int j = 0; j < n; j++) {
                        sum += old[l * n + j] * by[j * n + k];
                    }
                    matrix[k * n + l] = sum;
                }
            }
        }
    }
}
