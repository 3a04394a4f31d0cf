package io.basin.recording;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.space.State;
import io.basin.core.stage.RecordingStage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts tables into stretches of consecutive, complete rows, and counts what it leaves out. */
public final class Recorder {
    /** A run whose time falls in more of its steps than this is out of order, and does not restart. */
    private static final double DISORDERED = 0.4;

    /** So many columns without a role are searched for an input. A simulator's file may have thousands. */
    private static final int MOST_OTHERS = 256;

    private final AnalysisRequest request;
    private final RecordingStage.Roles asked;
    private final List<ColumnRoles> roles = new ArrayList<>();
    private final List<Recording.Stretch> stretches = new ArrayList<>();
    private final List<String> runs = new ArrayList<>();
    private long read;
    private long missing;
    private long outsideWindow;

    Recorder(List<Table> tables, AnalysisRequest request, RecordingStage.Roles asked) {
        this.request = request;
        this.asked = asked;
        for (Table table : tables) {
            List<String> names = roles.isEmpty() || !asked.states().isEmpty()
                    ? asked.states()
                    : State.names(roles.get(0).named(roles.get(0).states()));
            ColumnRoles logged = ColumnRoles.of(
                    request.run().map(run -> RunColumns.combined(table, run)).orElse(table), request, asked, names);
            ColumnRoles next = Channels.joined(logged).map(logged::in).orElse(logged);
            ColumnRoles first = roles.isEmpty() ? next : roles.get(0);
            if (next.derivatives().size() != first.derivatives().size()
                    || timed(next) != timed(first)
                    || next.form() != first.form()) {
                throw new InvalidInputException(
                        table.name() + " and " + first.table().name() + " differ in whether they"
                                + " have time and derivatives. Give files with the same columns.");
            }
            roles.add(next);
            new Cutter(next).cut(tables.size() == 1);
        }
        if (stretches.isEmpty()) {
            throw new InvalidInputException(tables.get(0).name() + ": of " + read + " rows, " + missing
                    + " have a missing value and " + outsideWindow + " are outside the time window, which leaves none."
                    + (outsideWindow > 0 ? " Widen --from and --to." : " Choose other columns with --states."));
        }
    }

    private boolean timed(ColumnRoles of) {
        return of.timed(request);
    }

    RecordingStage.Recorded recorded() {
        ColumnRoles first = roles.get(0);
        Recording logged = new Recording(
                first.named(first.states()),
                orders(State.names(first.named(first.states()))),
                first.named(first.inputs()),
                otherNames(),
                List.copyOf(stretches),
                first.form(),
                asked.noiseless(),
                first.time().stream()
                        .mapToObj(first.table().columns()::get)
                        .map(Clocks::unit)
                        .findAny()
                        .orElse(request.rate().isPresent() ? "s" : ""));
        boolean paper = request.method() == AnalysisRequest.Method.PAPER;
        Optional<Differences> differences = paper ? Optional.empty() : Differences.in(logged);
        boolean byRows = !paper && differences.isEmpty() && DerivativeNoise.exceedsThatOfTheRows(logged);
        Recording recording = Turns.of(
                differences.map(found -> found.asLog(logged)).orElse(byRows ? logged.withoutDerivatives() : logged),
                asked,
                request.equilibrium());
        Optional<String> unused = differences
                .map(found -> found.description(logged))
                .or(() -> Optional.of(DerivativeNoise.DESCRIPTION).filter(any -> byRows));
        boolean chained = differences.isPresent() && !timed(first);
        return new RecordingStage.Recorded(
                recording,
                rows(),
                chained
                        ? IntStream.rangeClosed(
                                        1,
                                        recording
                                                        .stretches()
                                                        .get(recording
                                                                        .stretches()
                                                                        .size()
                                                                - 1)
                                                        .run()
                                                + 1)
                                .mapToObj(Integer::toString)
                                .toList()
                        : List.copyOf(runs),
                Stream.concat(description().stream(), unused.stream()).toList());
    }

    private List<Integer> orders(List<String> columns) {
        request.orders().named().keySet().stream()
                .filter(name -> !columns.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException("--order names \"" + name
                            + "\", which is not a state column. Give any of: " + String.join(", ", columns) + ".");
                });
        return columns.stream().map(asked.orders()::of).toList();
    }

    private List<String> otherNames() {
        return roles.get(0)
                .others()
                .limit(MOST_OTHERS)
                .mapToObj(roles.get(0)::name)
                .toList();
    }

    private RecordingStage.Rows rows() {
        return new RecordingStage.Rows(read, missing, outsideWindow);
    }

    /** Returns sentences on how each table was read, and what each column is for. */
    private List<String> description() {
        List<String> lines = new ArrayList<>();
        for (ColumnRoles of : roles) {
            lines.addAll(Inspection.of(of.table(), of::role));
        }
        lines.add("Rows: " + rows().used() + " used, " + missing + " with a missing value, " + outsideWindow
                + " outside the time window."
                + (timed(roles.get(0))
                        ? " Runs: " + runs.size() + ". Unbroken stretches: " + stretches.size() + "."
                        : ""));
        return lines;
    }

    private final class Cutter {
        private final ColumnRoles columns;
        private final Table table;
        private final List<Vector> states;
        private final List<Vector> derivatives;
        private final List<Vector> inputs;
        private final Vector times;
        private final DoubleUnaryOperator inSeconds;
        /** The first table's other columns. One that this table lacks is empty. */
        private final List<Vector> others;

        Cutter(ColumnRoles columns) {
            this.columns = columns;
            this.table = columns.table();
            this.states = columns.states().stream().map(table::numbers).toList();
            this.derivatives =
                    columns.derivatives().stream().map(table::numbers).toList();
            this.inputs = columns.inputs().stream().map(table::numbers).toList();
            Vector stamps =
                    columns.time().isPresent() ? table.numbers(columns.time().getAsInt()) : Vector.of();
            this.inSeconds = columns.time().stream()
                    .mapToObj(table.columns()::get)
                    .map(Clocks::inSeconds)
                    .findAny()
                    .orElse(time -> time);
            this.times = Vector.of(stamps.size(), row -> inSeconds.applyAsDouble(stamps.get(row)));
            Map<String, Vector> byName = new HashMap<>();
            table.columns().forEach(column -> byName.putIfAbsent(column.name(), column.values()));
            this.others = otherNames().stream()
                    .map(name -> byName.getOrDefault(name, Vector.of()))
                    .toList();
        }

        void cut(boolean alone) {
            read += table.rows();
            if (!timed(columns)) {
                int[] complete = Indices.where(table.rows(), this::complete);
                missing += table.rows() - complete.length;
                add(table.name(), Vector.of(), complete);
                runs.add(Integer.toString(runs.size() + 1));
                return;
            }
            List<int[]> groups = groups();
            List<int[]> all = groups.stream().flatMap(this::restarts).toList();
            for (int i = 0; i < all.size(); i++) {
                int[] rows = all.get(i);
                cutRun(all.size() == 1 ? table.name() : "the run that starts at " + table.place(rows[0]), rows);
                boolean numbered = alone
                        && all.size() == groups.size()
                        && columns.run().stream()
                                .anyMatch(c -> table.columns().get(c).kind() == Column.Kind.NUMBER);
                runs.add(
                        numbered
                                ? BigDecimal.valueOf(
                                                labels(columns.run().getAsInt()).get(rows[0]))
                                        .stripTrailingZeros()
                                        .toPlainString()
                                : Integer.toString(runs.size() + 1));
            }
        }

        private boolean complete(int row) {
            return present(states, row) && present(derivatives, row) && present(inputs, row);
        }

        private static boolean present(List<Vector> values, int row) {
            for (Vector column : values) {
                if (Double.isNaN(column.get(row))) {
                    return false;
                }
            }
            return true;
        }

        /** Returns the rows of each value of the run column. A row that has no run or no time belongs nowhere. */
        private List<int[]> groups() {
            Optional<Vector> labels =
                    columns.run().stream().mapToObj(this::labels).findAny();
            int[] placed = Indices.where(
                    table.rows(),
                    row -> !(times.size() > 0 && Double.isNaN(times.get(row)))
                            && !(labels.isPresent() && Double.isNaN(labels.get().get(row))));
            missing += table.rows() - placed.length;
            if (labels.isEmpty()) {
                return placed.length == 0 ? List.of() : List.of(placed);
            }
            Map<Double, IntStream.Builder> groups = new LinkedHashMap<>();
            Vector label = labels.get();
            for (int from = 0, to = 0; from < placed.length; from = to) {
                IntStream.Builder group = groups.computeIfAbsent(label.get(placed[from]), k -> IntStream.builder());
                while (to < placed.length && label.get(placed[to]) == label.get(placed[from])) {
                    group.add(placed[to++]);
                }
            }
            return groups.values().stream().map(rows -> rows.build().toArray()).toList();
        }

        private Vector labels(int column) {
            Column run = table.columns().get(column);
            return run.kind() == Column.Kind.LABEL ? run.values() : table.numbers(column);
        }

        /** Starts a new run wherever time goes back, unless it does that so often that the rows are out of order. */
        private Stream<int[]> restarts(int[] rows) {
            if (times.size() == 0) {
                return Stream.of(rows);
            }
            int[] starts = Indices.where(
                    rows.length + 1, i -> i == 0 || i == rows.length || times.get(rows[i]) < times.get(rows[i - 1]));
            double[] own = Arrays.stream(rows).mapToDouble(times::get).toArray();
            if (starts.length - 2 > DISORDERED * (rows.length - 1)
                    && Arrays.stream(own).distinct().count() == own.length) {
                return Stream.of(
                        Arrays.stream(Indices.order(own)).map(i -> rows[i]).toArray());
            }
            return IntStream.range(1, starts.length).mapToObj(s -> Arrays.copyOfRange(rows, starts[s - 1], starts[s]));
        }

        private void cutRun(String label, int[] rows) {
            double[] stamps = times.size() == 0
                    ? Vector.of(rows.length, i -> i / request.rate().orElse(1)).toArray()
                    : TimeStamps.evened(
                            Arrays.stream(rows).mapToDouble(times::get).toArray(),
                            i -> states.stream()
                                    .mapToDouble(x -> Math.abs(x.get(rows[i]) - x.get(rows[i - 1])))
                                    .toArray());
            BitSet breaks =
                    TimeStamps.breaks(stamps, i -> states.stream().anyMatch(x -> x.get(rows[i]) != x.get(rows[i - 1])));
            double from = inSeconds.applyAsDouble(request.from().orElse(Double.NEGATIVE_INFINITY));
            double to = inSeconds.applyAsDouble(request.to().orElse(Double.POSITIVE_INFINITY));
            int start = 0;
            for (int i = 0; i <= rows.length; i++) {
                boolean end = i == rows.length;
                boolean outside = !end && (stamps[i] < from || stamps[i] > to);
                boolean dropped = !end && (outside || !complete(rows[i]));
                if (end || dropped || breaks.get(i)) {
                    add(label, Vector.of(Arrays.copyOfRange(stamps, start, i)), Arrays.copyOfRange(rows, start, i));
                    start = dropped ? i + 1 : i;
                }
                outsideWindow += outside ? 1 : 0;
                missing += dropped && !outside ? 1 : 0;
            }
        }

        private void add(String label, Vector stamps, int[] rows) {
            if (rows.length > 0) {
                Matrix present = select(states, rows);
                Matrix measured = select(derivatives, rows);
                stretches.add(new Recording.Stretch(
                        runs.size(),
                        label,
                        stamps,
                        present,
                        columns.form() == Recording.Form.MAP
                                ? Matrix.of(
                                        rows.length,
                                        derivatives.size(),
                                        (i, k) -> measured.get(i, k) - present.get(i, k))
                                : measured,
                        select(inputs, rows),
                        (i, k) -> others.get(k).size() == 0
                                ? Double.NaN
                                : others.get(k).get(rows[i])));
            }
        }

        private Matrix select(List<Vector> values, int[] rows) {
            return rows.length == table.rows()
                            && IntStream.range(0, rows.length).allMatch(i -> rows[i] == i)
                    ? Matrix.ofColumns(values)
                    : Matrix.of(
                            rows.length, values.size(), (i, k) -> values.get(k).get(rows[i]));
        }
    }
}
