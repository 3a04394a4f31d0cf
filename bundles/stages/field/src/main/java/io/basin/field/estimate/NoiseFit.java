package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.SmallMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Finds the noise under which a filter's innovations are likeliest, by Fisher's scoring in the logarithms of its numbers. */
final class NoiseFit {
    /** The step of the differences. The innovations are smooth in the logarithms, and their slopes need not be precise. */
    private static final double DIFFERENCE = 0.02;

    /** No number falls by more than e to this power in one step, or rises by more than so many times itself. */
    private static final double LONGEST_FALL = 3;

    private static final double LONGEST_RISE = 1e4;

    /** A gain of log likelihood that is not worth another step. */
    private static final double SLIGHT = 0.3;

    private static final int MOST_STEPS = 12;
    private static final int HALVINGS = 4;

    private NoiseFit() {}

    /** Starts from the filter's own noise, and keeps each logarithm between two bounds. */
    static KalmanFilter of(KalmanFilter start, double[] least, double[] most, Work work) {
        UnaryOperator<double[]> bounded = x -> Vector.of(x.length, j -> Math.max(least[j], Math.min(most[j], x[j])))
                .toArray();
        KalmanFilter best = start.with(start.noise.with(bounded.apply(start.noise.logarithms())));
        PredictionErrors innovations = best.innovations(work);
        double likelihood = innovations.logLikelihood();
        double gain = Double.isFinite(likelihood) ? Double.POSITIVE_INFINITY : 0;
        for (int steps = 0; steps < MOST_STEPS && gain > SLIGHT; steps++) {
            double[] at = best.noise.logarithms();
            double[] step = step(best, innovations, least, most, work);
            gain = 0;
            for (int halvings = 0; halvings < HALVINGS && gain == 0; halvings++) {
                double share = Math.scalb(1.0, -halvings);
                KalmanFilter tried = best.with(best.noise.with(bounded.apply(
                        Vector.of(at.length, j -> at[j] + share * step[j]).toArray())));
                PredictionErrors found = tried.innovations(work);
                double theirs = found.logLikelihood();
                if (theirs > likelihood) {
                    gain = theirs - likelihood;
                    best = tried;
                    innovations = found;
                    likelihood = theirs;
                }
            }
        }
        return best;
    }

    /**
     * With innovations e of variance F, the gradient is −Σ [½ (1 − e² / F) ∂ln F + e ∂e / F], and the information is
     * Σ [½ ∂ln F ∂ln Fᵀ + ∂e ∂eᵀ / F]. So the step is a regression on two rows for each reading. A number rises by a step in itself,
     * since in its logarithm the likelihood is flat towards zero, and a noise that had once vanished would never come back.
     */
    private static double[] step(KalmanFilter filter, PredictionErrors here, double[] least, double[] most, Work work) {
        double[] at = filter.noise.logarithms();
        double[] e = Indices.join(List.of(here.values().axes()));
        double[] f = Indices.join(List.of(here.variances().axes()));
        int[] read = Indices.where(f.length, i -> f[i] > 0);
        int m = read.length;
        double[] target = new double[2 * m];
        for (int j = 0; j < m; j++) {
            int i = read[j];
            target[j] = (e[i] * e[i] / f[i] - 1) / Math.sqrt(2);
            target[m + j] = -e[i] / Math.sqrt(f[i]);
        }
        double[][] slopes = new double[at.length][2 * m];
        for (int a = 0; a < at.length; a++) {
            double[] moved = at.clone();
            moved[a] += DIFFERENCE;
            PredictionErrors there = filter.with(filter.noise.with(moved)).innovations(work);
            double[] e2 = Indices.join(List.of(there.values().axes()));
            double[] f2 = Indices.join(List.of(there.variances().axes()));
            for (int j = 0; j < m; j++) {
                int i = read[j];
                slopes[a][j] = 2 * (f2[i] - f[i]) / (f2[i] + f[i]) / DIFFERENCE / Math.sqrt(2);
                slopes[a][m + j] = (e2[i] - e[i]) / DIFFERENCE / Math.sqrt(f[i]);
            }
        }
        double[] gradient =
                Arrays.stream(slopes).mapToDouble(row -> Loops.dot(row, target)).toArray();
        double[][] information = SmallMatrix.ofRows(slopes).gram().toRows();
        for (int a = 0; a < at.length; a++) {
            boolean held = gradient[a] < 0 ? at[a] <= least[a] + DIFFERENCE : at[a] >= most[a] - DIFFERENCE;
            gradient[a] = held ? 0 : gradient[a];
            // Marquardt's damping, just enough that a number which the data hardly see moves by no more than a step.
            double own = information[a][a];
            information[a][a] = (held
                    ? Double.MAX_VALUE
                    : Math.max(1.001 * own, Math.max(gradient[a] / LONGEST_RISE, -gradient[a] / LONGEST_FALL))
                            + Double.MIN_NORMAL);
        }
        return Arrays.stream(SmallMatrix.ofRows(information).solve(gradient).orElse(new double[at.length]))
                .map(move -> move > 0 ? Math.log1p(Math.min(LONGEST_RISE, move)) : Math.max(-LONGEST_FALL, move))
                .toArray();
    }
}
