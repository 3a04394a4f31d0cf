package io.basin.field.shoot;

import io.basin.core.data.Recording;
import io.basin.core.numerics.Loops;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Consecutive rows that one trajectory of the field is to pass through. The trajectory is taken in equal steps, and the
 * rows within each step are averaged, so the cost does not depend on the sampling rate.
 *
 * @param steps how many steps there are
 * @param step their length in time
 * @param readings one for each step that holds a row
 * @param guess an estimate of the state, at a time after the start
 * @param lead how long after
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
record Segment(int steps, double step, List<Reading> readings, double[] guess, double lead) {

    /**
     * The mean of the rows within one step.
     *
     * @param step which step
     * @param rows how many rows
     * @param stages the same mean along a trajectory is its state at the step's start, plus these multiples of its slopes
     * @param values the mean of each logged state, scaled
     */
    record Reading(int step, int rows, double[] stages, double[] values) {}

    /**
     * Averages rows {@code from} to below {@code to}.
     *
     * @param logged for each column, its state or −1
     */
    static Segment of(
            Recording.Stretch stretch,
            int from,
            int to,
            int steps,
            int[] logged,
            Scaling scaling,
            double[] guess,
            double guessTime) {
        double start = stretch.times().get(from);
        double step = (stretch.times().get(to - 1) - start) / steps;
        List<Reading> readings = new ArrayList<>();
        int row = from;
        for (int s = 0; s < steps; s++) {
            int first = row;
            double[] stages = new double[Orbit.STAGES];
            double[] values = new double[loggedStates(logged).length];
            for (; row < to && (s == steps - 1 || stretch.times().get(row) < start + (s + 1) * step); row++) {
                Loops.addScaled(step, Orbit.denseWeights((stretch.times().get(row) - start) / step - s), stages);
                for (int column = 0, k = 0; column < logged.length; column++) {
                    if (logged[column] >= 0) {
                        values[k++] += scaling.toScaled(
                                logged[column], stretch.states().get(row, column));
                    }
                }
            }
            if (row > first) {
                Loops.scale(1.0 / (row - first), stages);
                Loops.scale(1.0 / (row - first), values);
                readings.add(new Reading(s, row - first, stages, values));
            }
        }
        return new Segment(steps, step, readings, guess, guessTime - start);
    }

    /** Returns the segment that leads from the guess back to the start, which is the state at its last step. */
    Segment approach() {
        int back = Math.max(1, (int) Math.ceil(lead / step));
        return new Segment(back + 1, -lead / back, List.of(), guess, 0);
    }

    /** Returns the states that a reading has values of, in their order. */
    static int[] loggedStates(int[] logged) {
        return Arrays.stream(logged).filter(state -> state >= 0).toArray();
    }
}
