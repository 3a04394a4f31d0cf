package io.basin.core.data;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.space.State;
import java.util.List;
import java.util.stream.Stream;

/**
 * The user's data once each column has its role, in the user's units and with no missing value.
 *
 * @param columns the state columns
 * @param others the names of columns of numbers that have no role
 * @param stretches rows that follow one another with no gap; or a single stretch of unrelated rows
 * @param secondOrder whether each column is a position
 * @param noiseless whether the rows come from a system that answers the same twice, so that none is an outlier
 */
public record Recording(
        List<State> columns, List<String> others, List<Stretch> stretches, boolean secondOrder, boolean noiseless) {
    /**
     * Consecutive rows.
     *
     * @param run numbers the trajectories; a gap starts a new stretch of the same run
     * @param label what messages call the run
     * @param times never falling; or empty, if the rows are unrelated
     * @param states a column for each state column
     * @param derivatives the same, or no columns if they were not measured
     * @param others the columns that have no role, with NaN where a value is missing
     */
    public record Stretch(
            int run, String label, Vector times, Matrix states, Matrix derivatives, Matrix.Entries others) {}

    public boolean hasDerivatives() {
        return stretches.get(0).derivatives().columns() > 0;
    }

    /** Returns the states: the columns, each followed by its velocity if they are positions. */
    public List<State> states() {
        return columns.stream()
                .flatMap(column ->
                        secondOrder ? Stream.of(column, new State(column.name() + "_dot", "")) : Stream.of(column))
                .toList();
    }
}
