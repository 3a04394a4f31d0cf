package io.basin.recording;

import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes one column of several that together tell runs apart, such as a subject and a trial. */
final class RunColumns {
    private RunColumns() {}

    /** Returns the table with a last column of this name, if the name lists several of its columns. Those become labels. */
    static Table combined(Table table, String names) {
        if (!names.contains(",") || table.indexOf(names.strip()).isPresent()) {
            return table;
        }
        List<Integer> parts = Arrays.stream(names.split(",", -1))
                .map(name -> ColumnRoles.find(table, name, "--run"))
                .toList();
        List<Column> columns = new ArrayList<>(table.columns());
        List<Vector> values = parts.stream()
                .map(c -> columns.get(c).kind() == Column.Kind.LABEL
                        ? columns.get(c).values()
                        : table.numbers(c))
                .toList();
        parts.forEach(
                c -> columns.set(c, label(columns.get(c).name(), columns.get(c).values())));
        Map<Vector, Integer> codes = new HashMap<>();
        columns.add(label(names.strip(), Vector.of(table.rows(), row -> {
            Vector key = Vector.of(values.size(), k -> values.get(k).get(row));
            return key.stream().anyMatch(Double::isNaN) ? Double.NaN : codes.computeIfAbsent(key, any -> codes.size());
        })));
        return new Table(table.name(), columns, table.lines(), table.notes());
    }

    private static Column label(String name, Vector codes) {
        return new Column(name, "", Column.Kind.LABEL, codes, Optional.empty());
    }
}
