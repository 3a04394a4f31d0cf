package io.basin.sources;

import io.basin.api.Column;
import io.basin.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares tables with what an independent tool read from the same file, as make_random.py writes that down. */
final class ReferenceValues {
    private ReferenceValues() {}

    /** Returns a sentence for each column that is wrong, absent or unexpected, and for each thing that no note names. */
    static List<String> mismatches(List<Table> tables, String reference) {
        Map<String, Column> columns = new HashMap<>();
        tables.forEach(table -> table.columns().forEach(column -> columns.put(column.name(), column)));
        String notes = String.join(" ", tables.get(0).notes());
        List<String> mismatches = new ArrayList<>();
        for (String line : reference.lines().toList()) {
            String[] cells = line.split("\t", -1);
            String name = cells[1];
            if (cells[0].equals("listed")) {
                if (!notes.contains('"' + name)) {
                    mismatches.add(name + " is not listed");
                }
                continue;
            }
            Column column = columns.remove(name);
            if (column == null) {
                mismatches.add(name + " is absent: " + notes);
            } else {
                difference(column, Double.parseDouble(cells[3]), cells[4]).ifPresent(mismatches::add);
                if (!column.unit().equals(cells[2])) {
                    mismatches.add(name + " has the unit \"" + column.unit() + "\"");
                }
            }
        }
        columns.keySet().forEach(name -> mismatches.add(name + " is not expected"));
        return mismatches;
    }

    /** The tolerance is a share of the column's largest magnitude. */
    private static Optional<String> difference(Column column, double tolerance, String numbers) {
        double[] expected = Arrays.stream(numbers.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] actual = column.values().toArray();
        if (actual.length != expected.length) {
            return Optional.of(column.name() + " has " + actual.length + " rows, not " + expected.length);
        }
        double allowed = tolerance
                * Arrays.stream(expected)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        return IntStream.range(0, actual.length)
                .filter(i -> Double.isNaN(expected[i])
                        ? !Double.isNaN(actual[i])
                        : !(Math.abs(actual[i] - expected[i]) <= allowed))
                .mapToObj(i -> column.name() + " has " + actual[i] + " in row " + (i + 1) + ", not " + expected[i])
                .findFirst();
    }
}
