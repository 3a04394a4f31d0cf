package io.basin.recording;

import io.basin.api.Column;
import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How loggers name and write time, and what they write beside it that only keeps count. */
final class Clocks {
    /** The last part of a path that names a time, as in %time, __time, out.time, time_s, timestamp or header.stamp. T and Tout are temperatures. */
    private static final Pattern NAME = Pattern.compile(
            "(?i)(?:.*[./])?[%_]*(?:(?-i:t|tout)|stamp|(?:(?:elapsed|date|sampl(?:e|ing)|sim(?:ulation)?|rel(?:ative)?|abs(?:olute)?)[ _]?)?time(?:[ _]?stamp)?|seconds|secs)(?:[ _](?:s|sec|ms|us|ns))?");

    private static final Pattern UNIT = Pattern.compile("(?i).*[ _](s|ms|us|ns)|(?:.*[ _./])?sec(?:s|onds)?");

    /** The years 2001 to 2039, in seconds since 1970. */
    private static final double EARLIEST = 1e9;

    private static final double LATEST = 2.2e9;

    /** Of a counter's steps this share is 1. The others are lost rows. */
    private static final double REGULAR = 0.9;

    /** Two clocks agree to this share over the stretches between so many rows. */
    private static final double JITTER = 0.02;

    private static final int TRIED_ROWS = 12;

    private Clocks() {}

    /** Says whether a column is named like a time, and mostly rises as one does. */
    static boolean isClock(Column column) {
        return column.kind() == Column.Kind.NUMBER
                && (NAME.matcher(column.name()).matches() || ticksPerSecond(column) > 1)
                && share(column, step -> step >= 0) >= REGULAR
                && share(column, step -> step > 0) > 0;
    }

    /** Says whether a clock keeps step with the time: between rows that have both, it mostly goes on by the usual multiple of that. */
    static boolean follows(Column column, Vector time) {
        if (!isClock(column)) {
            return false;
        }
        int[] both = Indices.where(
                time.size(),
                row -> !Double.isNaN(time.get(row) + column.values().get(row)));
        int[] rows = Indices.spread(both.length, TRIED_ROWS);
        double[] rates = IntStream.range(1, rows.length)
                .mapToDouble(i ->
                        (column.values().get(both[rows[i]]) - column.values().get(both[rows[i - 1]]))
                                / (time.get(both[rows[i]]) - time.get(both[rows[i - 1]])))
                .filter(Double::isFinite)
                .toArray();
        double usual = rates.length == 0 ? Double.NaN : Indices.quantile(rates, 0.5);
        return 2
                        * Arrays.stream(rates)
                                .filter(rate -> Math.abs(rate / usual - 1) < JITTER)
                                .count()
                > rates.length;
    }

    /** Says whether a column only numbers the rows: it rises by 1 in each or, if it is of whole numbers, in nearly each. */
    static boolean isCounter(Column column) {
        Vector values = column.values();
        return values.size() > 2
                && (IntStream.range(1, values.size()).allMatch(i -> values.get(i) == values.get(i - 1) + 1)
                        || (values.stream().allMatch(value -> Double.isNaN(value) || value == Math.rint(value))
                                && share(column, step -> step == 1) >= REGULAR));
    }

    /** Returns the share of the steps between a column's numbers that pass a test. */
    private static double share(Column column, DoublePredicate test) {
        long steps = 0;
        long passed = 0;
        double last = Double.NaN;
        for (int row = 0; row < column.values().size(); row++) {
            double value = column.values().get(row);
            if (!Double.isNaN(value - last)) {
                steps++;
                passed += test.test(value - last) ? 1 : 0;
            }
            last = Double.isNaN(value) ? last : value;
        }
        return steps == 0 ? 0 : passed / (double) steps;
    }

    /** Returns 1e3, 1e6 or 1e9 for a column of such parts of a second since 1970, and otherwise 1. */
    static double ticksPerSecond(Column column) {
        double first = first(column.values());
        return DoubleStream.of(1e3, 1e6, 1e9)
                .filter(ticks -> first >= EARLIEST * ticks && first <= LATEST * ticks)
                .filter(ticks ->
                        column.values().stream().noneMatch(value -> value < EARLIEST * ticks || value > LATEST * ticks))
                .findFirst()
                .orElse(1);
    }

    private static double first(Vector values) {
        return values.stream().filter(Double::isFinite).findFirst().orElse(0);
    }

    /** Returns what turns such stamps into seconds since the first, and leaves any other time as it is. */
    static DoubleUnaryOperator inSeconds(Column column) {
        double ticks = ticksPerSecond(column);
        double origin = first(column.values());
        return time -> ticks > 1 && time >= EARLIEST * ticks ? (time - origin) / ticks : time;
    }

    /** Returns the unit that a time is taken in, or the empty string if nothing says. */
    static String unit(Column time) {
        Matcher named = UNIT.matcher(time.name());
        double first = first(time.values());
        if (ticksPerSecond(time) > 1 || (time.unit().isEmpty() && first >= EARLIEST && first <= LATEST)) {
            return "s";
        }
        return !time.unit().isEmpty() || !named.matches()
                ? time.unit()
                : Objects.requireNonNullElse(named.group(1), "s");
    }
}
