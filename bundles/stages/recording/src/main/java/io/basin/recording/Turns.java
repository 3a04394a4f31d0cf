package io.basin.recording;

import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.space.Angle;
import io.basin.core.space.State;
import io.basin.core.stage.RecordingStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings each angle into one turn, whatever seam the log wrapped it at, and cuts the runs where they cross that turn's own
 * seam. So a log that is wrapped and one that is not give the same recording.
 */
final class Turns {
    /** Angles whose mean direction is shorter than this are spread all round, and have no middle of their own. */
    private static final double DIRECTED = 0.2;

    /** Full turns are kept up to this share of each state's range beyond where the other rows lie. */
    private static final double BEYOND = 0.25;

    private final List<State> columns;

    /** A stretch between seams, and whether it goes all the way from one to the other. */
    private record Part(Recording.Stretch rows, boolean fullTurn) {}

    private Turns(List<State> columns) {
        this.columns = columns;
    }

    static Recording of(Recording logged, RecordingStage.Roles asked, Optional<Vector> rest) {
        if (asked.periods().isEmpty()) {
            return logged;
        }
        List<State> columns = new ArrayList<>(logged.columns());
        List<String> names = State.names(columns);
        asked.periods().forEach((name, period) -> {
            int k = names.indexOf(name);
            if (k < 0) {
                throw new InvalidInputException("--angles names \"" + name
                        + "\", which is not a state column. Give any of: " + String.join(", ", names) + ".");
            }
            Double given = asked.centres().get(name);
            columns.set(
                    k,
                    columns.get(k).wrapping(Angle.around(given == null ? middle(logged, k, period) : given, period)));
        });
        Turns turns = new Turns(List.copyOf(columns));
        List<Recording.Stretch> wrapped =
                logged.stretches().stream().map(turns::wrapped).toList();
        List<Part> parts = logged.isMap()
                ? turns.ofAMap(wrapped, rest)
                : wrapped.stream()
                        .flatMap(stretch -> turns.cut(stretch, (i, k) -> 0))
                        .toList();
        return new Recording(
                turns.columns,
                logged.orders(),
                logged.inputs(),
                logged.others(),
                asked.mayTrim() && !logged.hasHiddenStates()
                        ? turns.trimmed(parts)
                        : parts.stream().map(Part::rows).toList(),
                logged.form(),
                logged.noiseless(),
                logged.timeUnit());
    }

    /** Returns the mean direction, in the turn that is nearest to most of the logged values. */
    private static double middle(Recording logged, int column, double period) {
        double[] values = logged.stretches().stream()
                .flatMapToDouble(stretch -> stretch.states().column(column).stream())
                .toArray();
        double radians = 2 * Math.PI / period;
        double x = Arrays.stream(values)
                .map(value -> Math.cos(radians * value))
                .average()
                .orElseThrow();
        double y = Arrays.stream(values)
                .map(value -> Math.sin(radians * value))
                .average()
                .orElseThrow();
        double median = Indices.quantile(values, 0.5);
        // An unwrapped map that gains turns is in another at every row, and only its starts say which turn is meant.
        if (logged.isMap()
                && logged.stretches().get(0).times().size() > 0
                && Indices.quantile(values, 1) - Indices.quantile(values, 0) > 2 * period) {
            double[] starts = logged.stretches().stream()
                    .mapToDouble(stretch -> stretch.states().get(0, column))
                    .toArray();
            median = Angle.around(Indices.quantile(starts, 0.5), period).wrap(median);
        }
        return Math.hypot(x, y) < DIRECTED
                ? median
                : Angle.around(median, period).wrap(Math.atan2(y, x) / radians);
    }

    private Recording.Stretch wrapped(Recording.Stretch logged) {
        Matrix states = logged.states();
        return logged.with(
                Matrix.of(
                        states.rows(), columns.size(), (i, k) -> columns.get(k).wrap(states.get(i, k))),
                logged.derivatives());
    }

    /** A map may step by more than half a turn and stay within the seams, so its own steps say where it crosses one. */
    private List<Part> ofAMap(List<Recording.Stretch> wrapped, Optional<Vector> rest) {
        List<Matrix> steps = MapSteps.of(wrapped, columns, rest);
        return IntStream.range(0, wrapped.size())
                .boxed()
                .flatMap(s -> {
                    Recording.Stretch stretch = wrapped.get(s);
                    return cut(
                            stretch.derivatives().columns() > 0
                                    ? stretch.with(stretch.states(), steps.get(s))
                                    : stretch,
                            steps.get(s)::get);
                })
                .toList();
    }

    /** Takes the step that is expected from each row, to within half a turn. */
    private Stream<Part> cut(Recording.Stretch wrapped, Matrix.Entries expected) {
        if (wrapped.times().size() == 0) {
            return Stream.of(new Part(wrapped, false));
        }
        int n = wrapped.states().rows();
        int[] crossings = IntStream.rangeClosed(0, n)
                .map(i -> i == 0 || i == n ? 0 : crossing(wrapped.states(), i, expected))
                .toArray();
        int[] cuts = Indices.where(n + 1, i -> i == 0 || i == n || crossings[i] != 0);
        return IntStream.range(1, cuts.length)
                .mapToObj(c -> new Part(
                        wrapped.part(cuts[c - 1], cuts[c]),
                        crossings[cuts[c]] != 0 && crossings[cuts[c]] == crossings[cuts[c - 1]]));
    }

    /** Returns 0 unless a row has crossed a seam, and otherwise a number for which angle and which way. */
    private int crossing(Matrix states, int row, Matrix.Entries expected) {
        for (int k = 0; k < columns.size(); k++) {
            double excess = states.get(row, k) - states.get(row - 1, k) - expected.at(row - 1, k);
            if (columns.get(k)
                    .angle()
                    .filter(turn -> Math.abs(excess) > turn.period() / 2)
                    .isPresent()) {
                return excess > 0 ? k + 1 : -k - 1;
            }
        }
        return 0;
    }

    /** A machine that slips poles may speed up without end. No region reaches there, and the box would be mostly empty. */
    private List<Recording.Stretch> trimmed(List<Part> parts) {
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, columns.size())
                .mapToObj(k -> swinging(parts)
                        .flatMapToDouble(rows -> rows.states().column(k).stream())
                        .summaryStatistics())
                .toList();
        boolean anySwings = swinging(parts).findAny().isPresent();
        return parts.stream()
                .map(Part::rows)
                .filter(rows -> !anySwings
                        || IntStream.range(0, columns.size())
                                .allMatch(k -> columns.get(k).angle().isPresent()
                                        || near(rows.states().column(k), ranges.get(k))))
                .toList();
    }

    /** Returns the stretches that are no full turn, nor what is left of one where a run ends. */
    private static Stream<Recording.Stretch> swinging(List<Part> parts) {
        return IntStream.range(0, parts.size())
                .filter(p -> !parts.get(p).fullTurn()
                        && !(p > 0
                                && parts.get(p - 1).fullTurn()
                                && parts.get(p - 1).rows().run()
                                        == parts.get(p).rows().run()))
                .mapToObj(p -> parts.get(p).rows());
    }

    private static boolean near(Vector values, DoubleSummaryStatistics range) {
        double room = BEYOND * (range.getMax() - range.getMin());
        return values.stream().allMatch(value -> range.getMin() - room <= value && value <= range.getMax() + room);
    }
}
