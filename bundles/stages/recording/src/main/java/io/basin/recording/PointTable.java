package io.basin.recording;

import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Reads the states in a table of collocation points, or of points of Γ. */
public final class PointTable {
    private PointTable() {}

    /** Returns the scaled states and, if {@code withValues}, the table's last column after them. */
    static Matrix read(Table table, List<State> states, Scaling scaling, boolean withValues, String option) {
        List<Integer> columns = states.stream()
                .map(state -> ColumnRoles.find(table, state.name(), option))
                .collect(Collectors.toCollection(ArrayList::new));
        int last = table.columns().size() - 1;
        if (withValues && columns.contains(last)) {
            throw new InvalidInputException(
                    table.name() + ": its last column is a state. Add a last column T of values.");
        }
        if (withValues) {
            columns.add(last);
        }
        if (table.rows() < 2) {
            throw new InvalidInputException(
                    table.name() + ": it has " + table.rows() + " rows. Give at least two points for " + option + ".");
        }
        Matrix points = Matrix.ofColumns(columns.stream().map(table::numbers).toList());
        return Matrix.of(points.rows(), points.columns(), (i, k) -> {
            if (Double.isNaN(points.get(i, k))) {
                throw new InvalidInputException(table.place(i) + ", column \""
                        + table.columns().get(columns.get(k)).name()
                        + "\": the value is missing. Fill it in, or remove the row.");
            }
            return k < states.size() ? scaling.toScaled(k, points.get(i, k)) : points.get(i, k);
        });
    }
}
