package io.basin.recording;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.space.State;
import io.basin.core.stage.RecordingStage;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each column of a table is for, by position.
 *
 * @param table the table
 * @param states the state columns
 * @param derivatives their derivatives or next values, or none
 * @param inputs the columns that act on the system
 * @param form what the state columns are
 * @param time the time column
 * @param run the column that tells trajectories apart
 */
public record ColumnRoles(
        Table table,
        List<Integer> states,
        List<Integer> derivatives,
        List<Integer> inputs,
        Recording.Form form,
        OptionalInt time,
        OptionalInt run) {
    private static final String DERIVATIVE = "der";
    private static final String NEXT = "next";

    /**
     * Gives the columns their roles.
     *
     * @param stateNames the states that the request names or, for a later table, those of the first
     */
    public static ColumnRoles of(
            Table table, AnalysisRequest request, RecordingStage.Roles asked, List<String> stateNames) {
        List<Integer> inputs = asked.inputs().stream()
                .map(name -> find(table, name, "--inputs"))
                .toList();
        List<Integer> named = stateNames.stream()
                .flatMap(name -> findAll(table, name, "--states"))
                .toList();
        List<Integer> given = request.derivatives().stream()
                .flatMap(name -> findAll(table, name, "--derivatives"))
                .toList();
        IntPredicate free = c -> !named.contains(c)
                && !given.contains(c)
                && !inputs.contains(c)
                && derivativeOf(table, c).isEmpty();
        OptionalInt time = request.time().isPresent()
                ? OptionalInt.of(find(table, request.time().get(), "--time"))
                : IntStream.concat(
                                Stream.of("time", "t").flatMapToInt(name -> table.indexOf(name).stream()),
                                all(table).filter(c -> table.columns().get(c).kind() == Column.Kind.CLOCK))
                        .filter(free)
                        .findFirst();
        if (time.isEmpty()
                && request.rate().isEmpty()
                && given.isEmpty()
                && asked.form() != Recording.Form.MAP
                && table.columns().stream().noneMatch(ColumnRoles::isDerivative)) {
            time = all(table)
                    .filter(free)
                    .filter(c -> Clocks.isClock(table.columns().get(c)))
                    .findFirst();
        }
        OptionalInt run = request.run().isPresent()
                ? OptionalInt.of(find(table, request.run().get(), "--run"))
                : table.indexOf("run").stream().filter(free).findFirst();
        List<Integer> taken = Stream.concat(
                        Stream.concat(given.stream(), inputs.stream()),
                        IntStream.concat(time.stream(), run.stream()).boxed())
                .toList();
        Optional<Vector> clock =
                time.stream().mapToObj(c -> table.columns().get(c).values()).findAny();
        List<Integer> states = named.isEmpty()
                ? unnamedStates(table, taken, given.isEmpty()).stream()
                        .filter(c -> derivativeOf(table, c).isPresent()
                                || clock.isEmpty()
                                || !Clocks.follows(table.columns().get(c), clock.get()))
                        .toList()
                : named;
        List<Integer> derivatives =
                given.isEmpty() && !asked.orders().hideStates() ? derivatives(table, states) : given;
        List<String> words = derivatives.stream()
                .flatMap(c -> word(table.columns().get(c)).stream())
                .distinct()
                .toList();
        if (words.contains(DERIVATIVE) && (words.contains(NEXT) || asked.form() == Recording.Form.MAP)) {
            throw new InvalidInputException(table.name() + ": it has derivatives, and "
                    + (words.contains(NEXT)
                            ? "next states too. Give der(x) for every state of a flow, or next(x) for every state of a map."
                            : "so is of a flow. Leave out --discrete, or name the columns next(x)."));
        }
        ColumnRoles roles = new ColumnRoles(
                table,
                states,
                derivatives,
                inputs,
                words.contains(NEXT) ? Recording.Form.MAP : asked.form(),
                time,
                run);
        roles.check(request);
        return roles;
    }

    private static IntStream all(Table table) {
        return IntStream.range(0, table.columns().size());
    }

    /** Finds a column or, if the name is that of a matrix or a struct, all of its columns but a time. */
    private static Stream<Integer> findAll(Table table, String name, String option) {
        List<Integer> parts = table.indexOf(name.strip()).isPresent()
                ? List.of()
                : all(table)
                        .filter(c -> table.columns().get(c).name().startsWith(name.strip() + ".")
                                && !table.columns().get(c).name().matches(".*\\.(t|[Tt]ime)"))
                        .boxed()
                        .toList();
        return parts.isEmpty() ? Stream.of(find(table, name, option)) : parts.stream();
    }

    /** Returns the same roles in a table with the same columns. */
    ColumnRoles in(Table other) {
        return new ColumnRoles(other, states, derivatives, inputs, form, time, run);
    }

    /** Finds a column by name or, failing that, by its number from 1. */
    static int find(Table table, String name, String option) {
        OptionalInt found = table.indexOf(name.strip());
        if (found.isPresent()) {
            return found.getAsInt();
        }
        if (name.strip().matches("[1-9][0-9]{0,8}")
                && Integer.parseInt(name.strip()) <= table.columns().size()) {
            return Integer.parseInt(name.strip()) - 1;
        }
        int shown = 20;
        throw new InvalidInputException(table.name() + ": there is no column \"" + name + "\" for " + option
                + ". Give a number from 1 to " + table.columns().size() + ", or one of: "
                + table.columns().stream().limit(shown).map(Column::name).collect(Collectors.joining(", "))
                + (table.columns().size() > shown ? ", ..." : "."));
    }

    private static OptionalInt derivativeOf(Table table, int column) {
        return Stream.of(DERIVATIVE, NEXT)
                .flatMapToInt(word -> partner(table, column, word).stream())
                .findFirst();
    }

    private static OptionalInt partner(Table table, int column, String word) {
        String name = word + "(" + table.columns().get(column).name() + ")";
        OptionalInt exact = all(table)
                .filter(c -> table.columns().get(c).name().equals(name))
                .findFirst();
        // der(x) belongs to x, if there is one, and not to X.
        return exact.isPresent()
                        || all(table)
                                .anyMatch(c -> c != column
                                        && table.columns()
                                                .get(c)
                                                .name()
                                                .equalsIgnoreCase(table.columns()
                                                        .get(column)
                                                        .name()))
                ? exact
                : table.indexOf(name);
    }

    private static boolean isDerivative(Column column) {
        return word(column).isPresent();
    }

    /** Returns which of der(x) and next(x) a column is called. */
    private static Optional<String> word(Column column) {
        return Stream.of(DERIVATIVE, NEXT)
                .filter(word -> column.name().regionMatches(true, 0, word + "(", 0, word.length() + 1)
                        && column.name().endsWith(")"))
                .findFirst();
    }

    private static List<Integer> unnamedStates(Table table, List<Integer> taken, boolean byDerivatives) {
        List<Integer> others =
                all(table).filter(c -> !taken.contains(c)).boxed().toList();
        List<Integer> derived = table.columns().stream().noneMatch(ColumnRoles::isDerivative) || !byDerivatives
                ? List.of()
                : others.stream()
                        .filter(c -> derivativeOf(table, c).isPresent())
                        .toList();
        if (!derived.isEmpty()) {
            return derived;
        }
        Optional<Column> orphan = others.stream()
                .map(table.columns()::get)
                .filter(ColumnRoles::isDerivative)
                .findFirst();
        if (orphan.isPresent()) {
            throw new InvalidInputException(
                    table.name() + ", column \"" + orphan.get().name() + "\": there is no column"
                            + " that it is the derivative of. Add that column, or pair them with --states and --derivatives.");
        }
        return others.stream().filter(c -> mayBeState(table.columns().get(c))).toList();
    }

    /** A column that is empty, or only numbers the rows, is no state. */
    private static boolean mayBeState(Column column) {
        boolean empty = column.defect().isEmpty() && column.values().stream().allMatch(Double::isNaN);
        return column.kind() == Column.Kind.NUMBER && !empty && !Clocks.isCounter(column);
    }

    private static List<Integer> derivatives(Table table, List<Integer> states) {
        List<Integer> found = states.stream()
                .flatMap(c -> derivativeOf(table, c).stream().boxed())
                .toList();
        return found.size() == states.size() ? found : List.of();
    }

    private void check(AnalysisRequest request) {
        if (table.rows() == 0) {
            throw problem("it has no rows of data. Give a file with a row for each measurement.");
        }
        if (states.isEmpty()) {
            throw problem("no column of numbers is left to be a state. Name the states with --states.");
        }
        if (!derivatives.isEmpty() && derivatives.size() != states.size()) {
            throw problem("there are " + states.size() + " states and " + derivatives.size()
                    + " derivatives. Name one of each, in the same order, with --states and --derivatives.");
        }
        if (!derivatives.isEmpty() && request.orders().hideStates()) {
            throw problem(
                    "--order and --second-order work from the rows and their times. Leave out either those or --derivatives.");
        }
        Set<Integer> seen = new HashSet<>();
        Stream.concat(
                        Stream.concat(states.stream(), inputs.stream()),
                        IntStream.concat(time.stream(), run.stream()).boxed())
                .filter(c -> !seen.add(c))
                .findFirst()
                .ifPresent(c -> {
                    throw problem("column \"" + name(c) + "\" is given two roles. Name it once.");
                });
        if (time.isPresent() && request.rate().isPresent()) {
            throw problem("it has the time column \"" + name(time.getAsInt())
                    + "\", so --rate does not apply. Leave it out.");
        }
        boolean timed = timed(request);
        if (!timed && derivatives.isEmpty()) {
            throw problem(
                    "it has neither a time column nor a derivative for every state. Name the time with --time,"
                            + " give the sampling rate with --rate, name the derivatives with --derivatives, or add --discrete if each row is one step of a map.");
        }
        if (!timed && (request.from().isPresent() || request.to().isPresent())) {
            throw problem("it has no time column, so --from and --to do not apply. Leave them out, or give --time.");
        }
    }

    /** Says whether the rows follow one another. The steps of a map need no clock, and are then counted. */
    boolean timed(AnalysisRequest request) {
        return time.isPresent() || request.rate().isPresent() || (form == Recording.Form.MAP && derivatives.isEmpty());
    }

    private InvalidInputException problem(String text) {
        return new InvalidInputException(table.name() + ": " + text);
    }

    String name(int column) {
        return table.columns().get(column).name();
    }

    List<State> named(List<Integer> columns) {
        return columns.stream()
                .map(table.columns()::get)
                .map(c -> new State(c.name(), c.unit()))
                .toList();
    }

    /** Returns the columns of numbers that have no role, other than derivatives. */
    IntStream others() {
        return all(table)
                .filter(c -> !states.contains(c) && !derivatives.contains(c) && !inputs.contains(c))
                .filter(c -> !time.equals(OptionalInt.of(c)) && !run.equals(OptionalInt.of(c)))
                .filter(c -> table.columns().get(c).kind() == Column.Kind.NUMBER
                        && !isDerivative(table.columns().get(c)));
    }

    /** Returns a column's role, in words. */
    String role(int column) {
        if (states.contains(column)) {
            return "state";
        }
        if (derivatives.contains(column)) {
            return (form == Recording.Form.MAP ? "next value of " : "derivative of ")
                    + name(states.get(derivatives.indexOf(column)));
        }
        if (inputs.contains(column)) {
            return "input";
        }
        if (time.equals(OptionalInt.of(column))) {
            double ticks = Clocks.ticksPerSecond(table.columns().get(column));
            return ticks == 1
                    ? "time"
                    : "time in " + (ticks == 1e3 ? "milli" : ticks == 1e6 ? "micro" : "nano")
                            + "seconds since 1970, taken as seconds since the first row";
        }
        return run.equals(OptionalInt.of(column)) ? "run" : "not used";
    }
}
