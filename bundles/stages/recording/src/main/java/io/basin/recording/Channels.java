package io.basin.recording;

import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * Joins channels that a logger writes in rows of their own, or at different rates. The rows of the state that is logged
 * least often are kept. Other states are interpolated to those times, and any other column keeps its last value.
 */
final class Channels {
    /** Where complete rows follow one another for this long on average, the missing values are lost ones. */
    private static final int UNBROKEN = 5;

    /** A channel is not interpolated across a pause this many times its usual step. */
    private static final double PAUSE = 4;

    /** A channel with a rate of its own has lost less than this share of its values. */
    private static final double LOST = 0.05;

    /** A cubic through two samples on either side. */
    private static final int POINTS = 4;

    private Channels() {}

    /** Returns the joined table, if the channels need joining. */
    static Optional<Table> joined(ColumnRoles roles) {
        if (roles.time().isEmpty() || roles.form() == Recording.Form.MAP) {
            return Optional.empty();
        }
        Table table = roles.table();
        List<Integer> measured = Stream.concat(roles.states().stream(), roles.derivatives().stream())
                .toList();
        List<Vector> used = Stream.concat(measured.stream(), roles.inputs().stream())
                .map(table::numbers)
                .toList();
        if (!interleaved(used, table)) {
            return Optional.empty();
        }
        Vector times = table.numbers(roles.time().getAsInt());
        if (!measured.stream().allMatch(c -> isRegular(table.numbers(c), times))) {
            return Optional.empty();
        }
        int[] kept = roles.states().stream()
                .map(c -> present(table.numbers(c), times))
                .min(Comparator.comparingInt(rows -> rows.length))
                .orElseThrow();
        Optional<Vector> runs = roles.run().stream()
                .mapToObj(c -> held(table.columns().get(c).values()))
                .findAny();
        return Optional.of(new Table(
                table.name(),
                IntStream.range(0, table.columns().size())
                        .mapToObj(c -> {
                            Column column = table.columns().get(c);
                            Vector all = measured.contains(c) ? column.values() : held(column.values());
                            return new Column(
                                    column.name(),
                                    column.unit(),
                                    column.kind(),
                                    measured.contains(c)
                                            ? interpolated(all, times, runs, kept)
                                            : Vector.of(kept.length, i -> all.get(kept[i])),
                                    column.defect());
                        })
                        .toList(),
                Vector.of(
                        table.lines().size() == 0 ? 0 : kept.length,
                        i -> table.lines().get(kept[i])),
                Stream.concat(
                                table.notes().stream(),
                                Stream.of("Its channels are in separate rows. The " + table.rows()
                                        + " rows are joined at the " + kept.length
                                        + " times of the state that is logged least often."))
                        .toList()));
    }

    /** Says whether the complete rows come in short bursts, or not at all, between rows that hold something else. */
    private static boolean interleaved(List<Vector> used, Table table) {
        int complete = 0;
        int bursts = 0;
        boolean before = false;
        for (int row = 0; row < table.rows(); row++) {
            boolean whole = true;
            for (Vector column : used) {
                whole &= !Double.isNaN(column.get(row));
            }
            complete += whole ? 1 : 0;
            bursts += whole && !before ? 1 : 0;
            before = whole;
        }
        return complete < table.rows()
                && (complete == 0 || (bursts > UNBROKEN && complete < UNBROKEN * bursts))
                && used.stream().allMatch(column -> column.stream().anyMatch(Double::isFinite));
    }

    /** Says whether a channel has a rate of its own. One that loses values by chance has many steps of twice the usual. */
    private static boolean isRegular(Vector values, Vector times) {
        double[] steps = steps(present(values, times), times);
        double usual = steps.length == 0 ? Double.NaN : Indices.quantile(steps, 0.5);
        return Arrays.stream(steps).filter(step -> step > 1.5 * usual).count() < LOST * steps.length;
    }

    private static double[] steps(int[] rows, Vector times) {
        return IntStream.range(1, rows.length)
                .mapToDouble(j -> times.get(rows[j]) - times.get(rows[j - 1]))
                .toArray();
    }

    private static int[] present(Vector values, Vector times) {
        return Indices.where(values.size(), row -> !Double.isNaN(values.get(row) + times.get(row)));
    }

    private static Vector held(Vector values) {
        double[] filled = values.toArray();
        for (int row = 1; row < filled.length; row++) {
            filled[row] = Double.isNaN(filled[row]) ? filled[row - 1] : filled[row];
        }
        return Vector.of(filled);
    }

    private static Vector interpolated(Vector values, Vector times, Optional<Vector> runs, int[] rows) {
        int[] own = present(values, times);
        double usual = own.length < POINTS ? Double.NaN : Indices.quantile(steps(own, times), 0.5);
        return Vector.of(rows.length, i -> {
            int found = Arrays.binarySearch(own, rows[i]);
            if (found >= 0) {
                return values.get(rows[i]);
            }
            int from = -found - 1 - POINTS / 2;
            if (from < 0 || from + POINTS > own.length) {
                return Double.NaN;
            }
            int[] near = Arrays.copyOfRange(own, from, from + POINTS);
            double at = times.get(rows[i]);
            boolean steady = at >= times.get(near[0])
                    && at <= times.get(near[POINTS - 1])
                    && Arrays.stream(steps(near, times)).allMatch(step -> step > usual / PAUSE && step < PAUSE * usual)
                    && runs.map(run -> Arrays.stream(near).allMatch(row -> run.get(row) == run.get(rows[i])))
                            .orElse(true);
            return steady
                    ? PolynomialFunctionLagrangeForm.evaluate(
                            Arrays.stream(near)
                                    .mapToDouble(row -> times.get(row) - at)
                                    .toArray(),
                            Arrays.stream(near).mapToDouble(values::get).toArray(),
                            0)
                    : Double.NaN;
        });
    }
}
