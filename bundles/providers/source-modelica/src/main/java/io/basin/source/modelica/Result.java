package io.basin.source.modelica;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.files.read.DerivativeName;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Heap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A simulation's result, in the layouts that Dymola defined. Layout 1.0 has {@code names} and {@code data}. Layout 1.1
 * has {@code name}, and {@code dataInfo} says for each name which column of {@code data_1} (constants) or {@code data_2}
 * holds it, with a minus sign if negated. {@code binTrans} means that all but {@code Aclass} are transposed.
 */
final class Result {
    private static final int CONSTANTS = 1;
    private static final int TRAJECTORIES = 2;

    /** Dymola ends a description with [unit] or [unit|display unit]. */
    private static final Pattern UNIT = Pattern.compile("\\[([^\\[\\]|:]*+)(?:[|:][^\\[\\]]*+)?]$");

    /** @param signedColumn counted from 1 */
    private record Variable(String name, String unit, int block, int signedColumn) {}

    private final MatFile file;
    private final String name;
    private final String version;
    private final boolean transposed;

    Result(MatFile file, String name) throws IOException {
        this.file = file;
        this.name = name;
        if (file.find("Aclass").isEmpty()) {
            throw foreign(name);
        }
        List<String> kind = file.texts(file.get("Aclass"), false);
        if (kind.size() < 2
                || !kind.get(0).equals("Atrajectory")
                || !Set.of("1.0", "1.1").contains(kind.get(1))) {
            throw foreign(name);
        }
        version = kind.get(1);
        transposed = kind.size() > 3 && kind.get(3).equals("binTrans");
    }

    static InvalidInputException foreign(String name) {
        return new InvalidInputException(
                name + ": it is not the result of a Modelica simulation in MAT version 4. Export the data as CSV.");
    }

    Table table() throws IOException {
        boolean indexed = version.equals("1.1");
        List<Variable> variables = indexed ? indexedVariables() : listedVariables();
        MatMatrix data = file.get(indexed ? "data_2" : "data");
        Trajectories trajectories = new Trajectories(file.columns(data, transposed));
        double[][] constants = indexed
                        && file.find("data_1")
                                .filter(found -> found.entries() > 0)
                                .isPresent()
                ? file.columns(file.get("data_1"), transposed)
                : new double[0][];
        Set<String> needed = differentiated(variables);
        List<Column> columns = new ArrayList<>();
        for (Variable variable : variables) {
            boolean constant = variable.block() == CONSTANTS;
            long column = Math.abs((long) variable.signedColumn());
            if (variable.block() < 0
                    || variable.block() > TRAJECTORIES
                    || column < 1
                    || column > (constant ? constants.length : trajectories.count())) {
                throw file.damaged("it has no values for " + Excerpt.of(variable.name()));
            }
            if (!constant) {
                columns.add(column(variable, trajectories.get(variable.signedColumn())));
            } else if (needed.contains(variable.name())) {
                columns.add(column(
                        variable,
                        trajectories.constant(
                                Integer.signum(variable.signedColumn()) * constants[(int) column - 1][0])));
            }
        }
        List<String> notes = new ArrayList<>();
        notes.add("The file is a Modelica result in MAT version 4, layout " + version
                + (transposed ? " transposed" : "") + ", in "
                + (data.precision() == MatMatrix.Precision.SINGLE ? "single" : "double") + " precision.");
        if (columns.size() < variables.size()) {
            notes.add("Parameters and constants are left out: " + (variables.size() - columns.size()) + " of its "
                    + variables.size() + " names.");
        }
        return new Table(name, columns, Vector.of(), notes);
    }

    private static Column column(Variable variable, Vector values) {
        return new Column(variable.name(), variable.unit(), Column.Kind.NUMBER, values, Optional.empty());
    }

    /** Returns the derivatives and their variables, which belong in the table even where they are constant. */
    private static Set<String> differentiated(List<Variable> variables) {
        Set<String> names = new HashSet<>();
        for (Variable variable : variables) {
            DerivativeName.variable(variable.name()).ifPresent(state -> names.addAll(List.of(state, variable.name())));
        }
        return names;
    }

    private List<Variable> listedVariables() throws IOException {
        List<String> names = file.texts(file.get("names"), transposed);
        return IntStream.range(0, names.size())
                .mapToObj(k -> variable(names.get(k), "", TRAJECTORIES, k + 1))
                .toList();
    }

    private List<Variable> indexedVariables() throws IOException {
        List<String> names = file.texts(file.get("name"), transposed);
        double[][] info = file.columns(file.get("dataInfo"), transposed);
        if (info.length < 2 || info[0].length != names.size()) {
            throw file.damaged("its names and its dataInfo do not match");
        }
        Optional<MatMatrix> described = file.find("description").filter(found -> found.entries() > 0);
        List<String> descriptions = described.isPresent() ? file.texts(described.get(), transposed) : List.of();
        return IntStream.range(0, names.size())
                .mapToObj(k -> variable(
                        names.get(k), k < descriptions.size() ? descriptions.get(k) : "", (int) info[0][k], (int)
                                info[1][k]))
                .toList();
    }

    /** Time is the first column, whatever the tool calls it. Its block is given as 0. */
    private static Variable variable(String name, String description, int block, int column) {
        if (block == 0 || (block == TRAJECTORIES && column == 1 && name.equalsIgnoreCase("time"))) {
            return new Variable("time", "s", TRAJECTORIES, column);
        }
        Matcher unit = UNIT.matcher(description);
        return new Variable(DerivativeName.normalise(name), unit.find() ? unit.group(1) : "", block, column);
    }

    /** The stored columns. Aliases share one vector, as a large model has several names for each. */
    private final class Trajectories {
        private final Map<Integer, Vector> bySignedColumn = new HashMap<>();
        private final int count;
        private final int rows;

        Trajectories(double[][] columns) {
            count = columns.length;
            rows = columns[0].length;
            for (int k = 0; k < count; k++) {
                bySignedColumn.put(k + 1, Vector.of(columns[k]));
                columns[k] = new double[0];
            }
        }

        int count() {
            return count;
        }

        Vector get(int signedColumn) {
            Vector stored = Objects.requireNonNull(bySignedColumn.get(Math.abs(signedColumn)));
            return bySignedColumn.computeIfAbsent(signedColumn, negative -> derived(row -> -stored.get(row)));
        }

        Vector constant(double value) {
            return derived(row -> value);
        }

        private Vector derived(IntToDoubleFunction entry) {
            Heap.require((long) Double.BYTES * rows, name);
            return Vector.of(rows, entry);
        }
    }
}
