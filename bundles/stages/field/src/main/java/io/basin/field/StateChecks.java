package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.plan.Plan;
import io.basin.core.space.State;
import io.basin.core.stage.FieldStage;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.List;

/** Refuses columns that cannot be the state of an autonomous system, and says what to do about it. */
final class StateChecks {

    private static final int TRIAL_ROWS = 4000;

    private StateChecks() {}

    /** Checks rows as they were logged, since smoothing blurs a constant by rounding. */
    static void columns(Recording recording) {
        RowIndex index = new RowIndex(recording);
        int[] rows = Indices.spread(index.size(), TRIAL_ROWS);
        int states = recording.states().size();
        // Among a few rows, any columns depend on each other.
        if (rows.length >= leastSamples(states)) {
            Dependences.refuse(
                    recording.columns(),
                    Points.of(
                            rows.length,
                            Math.min(recording.columns().size(), Dependences.MOST_COLUMNS),
                            (i, k) -> index.stretch(rows[i]).states().get(index.offset(rows[i]), k)));
        }
        if (states > Plan.MOST_STATES) {
            throw FieldStage.tooMany(states);
        }
    }

    /** Returns the smallest box around the samples. */
    static Box box(Samples samples) {
        return samples.box()
                .orElseThrow(() -> new NoRegionException(
                        Cause.NOT_A_STATE, "one state is constant in all samples but a few outliers."));
    }

    static int leastSamples(int states) {
        return 4 * (states + 1);
    }

    static void enough(Samples samples, String where) {
        int least = leastSamples(samples.dimension());
        if (samples.size() < least) {
            throw new NoRegionException(
                    Cause.TOO_FEW_DATA,
                    "there are only " + samples.size() + " samples of the derivative" + where + ", and " + least
                            + " are the fewest that can be used.");
        }
    }

    static void moving(List<State> states, Samples samples) {
        for (int k = 0; k < states.size(); k++) {
            if (Arrays.stream(samples.values().axis(k)).allMatch(y -> y == 0)) {
                throw new NoRegionException(
                        Cause.NOT_A_STATE,
                        "the derivative of \"" + states.get(k).name()
                                + "\" is zero in every row, so nothing brings it back to rest.");
            }
        }
    }

    /**
     * Refuses trajectories along which the field explains little of the derivative, although noise cannot be why.
     *
     * @param residuals what the fit leaves of each derivative
     * @param noise that on the column of each state that has one
     */
    static void deterministic(Recording recording, Samples samples, Points residuals, Vector noise) {
        for (int k : samples.unknown()) {
            // By precision, since a few samples in short stretches may have nearly all the noise.
            double[] precisions =
                    Arrays.stream(samples.variances().axis(k)).map(v -> 1 / v).toArray();
            double unexplained = sumOfSquares(residuals.axis(k), precisions)
                    / sumOfSquares(samples.values().axis(k), precisions);
            double noiseShare = Math.pow(noise.stream().max().orElseThrow(), 2)
                    * samples.size()
                    / sumOfSquares(samples.values().axis(k), precisions);
            if (unexplained > 0.5 && unexplained > 25 * noiseShare) {

                throw new NoRegionException(
                        Cause.MISSING_STATE,
                        "the same states recur with different derivatives of \""
                                + recording.states().get(k).name()
                                + "\", as they do if the columns are not the whole state.");
            }
        }
    }

    private static double sumOfSquares(double[] values, double[] weights) {
        double[] weighted = new double[values.length];
        Loops.addProduct(1, values, weights, weighted);
        return Loops.dot(weighted, values);
    }
}
