package io.basin.field;

import io.basin.field.sample.Samples;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.NoRegionException;
import io.basin.internal.stage.Recording;
import io.basin.internal.stage.State;
import io.basin.internal.stage.Wording;
import java.util.Arrays;
import java.util.List;

/** Refuses columns that cannot be the state of an autonomous system, and says what to do about it. */
final class StateChecks {
    /** A column depends on the others if they give it to this share of its spread, as in a single-precision file. */
    private static final double DEPENDENT = 1e-5;

    private static final int TRIAL_ROWS = 4000;

    private StateChecks() {}

    /** Refuses a constant column, and one that is an affine function of those before it. */
    static void independent(List<State> states, double[][] rows) {
        double[][] some = PointSets.select(rows, PointSets.spread(PointSets.size(rows), TRIAL_ROWS));
        int d = states.size();
        double[] means = new double[d];
        double[] norms = new double[d];
        // Gram–Schmidt, with each direction kept as a combination of the centred columns.
        double[][] directions = new double[d][];
        double[][] combinations = new double[d][d];
        for (int k = 0; k < d; k++) {
            double first = rows[k][0];
            if (Arrays.stream(rows[k]).allMatch(x -> x == first)) {
                throw new NoRegionException("column \"" + states.get(k).name() + "\" is always " + Wording.number(first)
                        + ", so it is not a state. Name the other columns with --states.");
            }
            double mean = Arrays.stream(some[k]).average().orElseThrow();
            means[k] = mean;
            directions[k] = Arrays.stream(some[k]).map(x -> x - mean).toArray();
            norms[k] = Loops.norm(directions[k]);
            combinations[k][k] = 1;
            for (int j = 0; j < k; j++) {
                double overlap = Loops.dot(directions[k], directions[j]);
                Loops.addScaled(-overlap, directions[j], directions[k]);
                Loops.addScaled(-overlap, combinations[j], combinations[k]);
            }
            double left = Loops.norm(directions[k]);
            if (left <= DEPENDENT * norms[k]) {
                throw new NoRegionException(dependence(states, combinations[k], means, norms, k));
            }
            Loops.scale(1 / left, directions[k]);
            Loops.scale(1 / left, combinations[k]);
        }
    }

    private static String dependence(List<State> states, double[] weights, double[] means, double[] norms, int last) {
        int[] terms = PointSets.where(last + 1, j -> j == last || Math.abs(weights[j]) * norms[j] > 1e-3 * norms[last]);
        StringBuilder sum = new StringBuilder();
        double total = 0;
        double size = 0;
        for (int j : terms) {
            double weight = weights[j] / weights[terms[0]];
            String factor = Wording.number(Math.abs(weight));
            sum.append(sum.isEmpty() ? "" : weight < 0 ? " - " : " + ")
                    .append(factor.equals("1") ? "" : factor + " ")
                    .append(states.get(j).name());
            total += weight * means[j];
            size += Math.abs(weight) * (Math.abs(means[j]) + norms[j] / Math.sqrt(TRIAL_ROWS));
        }
        return sum + " is always " + Wording.number(Math.abs(total) < DEPENDENT * size ? 0 : total)
                + ", so the data lie on a " + (states.size() == 2 ? "line" : "plane")
                + " and show nothing off it. If one column follows from the others, leave it out with --states;"
                + " if not, measure from other starting points.";
    }

    static void enough(Samples samples, String where) {
        int least = 4 * (samples.dimension() + 1);
        if (samples.size() < least) {
            throw new NoRegionException("there are only " + samples.size() + " samples of the derivative" + where
                    + ", and " + least + " are the fewest that can be used. Give more data.");
        }
    }

    static void moving(List<State> states, Samples samples) {
        for (int k = 0; k < states.size(); k++) {
            if (Arrays.stream(samples.values()[k]).allMatch(y -> y == 0)) {
                throw new NoRegionException(
                        "the derivative of \"" + states.get(k).name()
                                + "\" is zero in every row, so nothing brings it back to rest. If it is a parameter, hold it"
                                + " fixed and leave it out with --states.");
            }
        }
    }

    /**
     * Refuses trajectories along which the field explains little of the derivative, although noise cannot be why.
     *
     * @param residuals what the fit leaves of each derivative
     */
    static void deterministic(Recording recording, Samples samples, double[][] residuals, double noiseShare) {
        for (int k : samples.unknown()) {
            double unexplained =
                    Loops.dot(residuals[k], residuals[k]) / Loops.dot(samples.values()[k], samples.values()[k]);
            if (unexplained > 0.5 && unexplained > 25 * noiseShare) {
                String cure = samples.dimension() == 1
                        ? "If it is the position or the velocity of something that oscillates, add --second-order."
                        : "Add the missing columns to --states, or use --second-order if these are positions.";
                throw new NoRegionException("the same states recur with different derivatives of \""
                        + recording.states().get(k).name() + "\", so the columns are not the whole state. " + cure);
            }
        }
    }
}
