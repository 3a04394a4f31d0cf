package io.basin.field.estimate;

import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.space.Scaling;
import io.basin.field.sample.RowIndex;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The sizes that a log shows before anything is fitted. They only start the estimate, and set its grain.
 *
 * @param scaling of the columns and then the inputs, each to its range
 * @param interval the typical time between rows
 * @param rate about the angular frequency of the fastest column's motion
 * @param sensors that of each column
 * @param averaged the number of rows that are read together
 */
public record LogScales(Scaling scaling, double interval, double rate, List<Sensor> sensors, int averaged) {
    private static final int TRIAL_ROWS = 20_000;

    /** A log with more rows than this is read in means of rows, each over at most so many radians of its motion. */
    private static final int UNAVERAGED_ROWS = 20_000;

    private static final double AVERAGED_SPAN = 0.06;

    /** A mean over so many radians shrinks a swing by 0.1%. */
    private static final double COARSEST_SPAN = 0.15;

    /** A time step, times the field's fastest rate. The Runge–Kutta method then errs by about 1e-4 of the field. */
    static final double STEP = 0.5;

    /** Beyond so many steps to a reading, the readings say nothing of the mode that asks for them. */
    private static final int MOST_STEPS = 8;

    /** A sinusoid's mean square change is this share of its variance after half a radian. */
    private static final double HALF_A_RADIAN = 0.245;

    /** Scales each column and input to its range. */
    static LogScales of(Recording recording) {
        int columns = recording.columns().size();
        List<Range> ranges = IntStream.range(0, columns + recording.inputs().size())
                .mapToObj(k -> recording.stretches().stream()
                        .flatMapToDouble(rows -> (k < columns
                                        ? rows.states().column(k)
                                        : rows.inputs().column(k - columns))
                                .stream())
                        .summaryStatistics())
                .map(values -> new Range(values.getMin(), values.getMax()))
                .toList();
        Scaling scaling = new Scaling(
                Vector.of(
                        ranges.size(), k -> (ranges.get(k).low() + ranges.get(k).high()) / 2),
                Vector.of(ranges.size(), k -> width(ranges.get(k))));
        return of(recording, scaling);
    }

    /** A constant has no range, and is measured against itself. */
    private static double width(Range range) {
        return range.high() > range.low() ? range.high() - range.low() : range.high() == 0 ? 1 : Math.abs(range.high());
    }

    /** Takes a scaling of the columns and then the inputs. */
    static LogScales of(Recording recording, Scaling scaling) {
        RowIndex index = new RowIndex(recording);
        int columns = recording.columns().size();
        // At random, since a fixed stride could keep step with an oscillation.
        int[] some = new SplittableRandom(1)
                .ints(TRIAL_ROWS, 0, index.size())
                .sorted()
                .distinct()
                .toArray();
        double[] intervals = Arrays.stream(
                        differences(index, some, 1, (rows, row) -> rows.times().get(row)))
                .filter(time -> time > 0)
                .toArray();
        if (intervals.length == 0) {
            throw Timeline.tooShort(recording);
        }
        double interval = Indices.quantile(intervals, 0.5);

        double rate = 0;
        for (int c = 0; c < columns; c++) {
            int column = c;
            ToDoubleBiFunction<Recording.Stretch, Integer> value =
                    (rows, row) -> scaling.toScaled(column, rows.states().get(row, column));
            double[] values = Arrays.stream(some)
                    .mapToDouble(row -> value.applyAsDouble(index.stretch(row), index.offset(row)))
                    .toArray();
            rate = Math.max(rate, 0.5 / interval / rowsForHalfARadian(index, some, value, variance(values)));
        }
        LogScales each = new LogScales(
                scaling,
                interval,
                rate,
                IntStream.range(0, columns)
                        .mapToObj(c -> Sensor.of(index, some, c))
                        // Each row of a map is one step, so none can be left out.
                        .map(sensor -> recording.isMap() ? Sensor.plain(sensor.step()) : sensor)
                        .toList(),
                1);
        return recording.isMap()
                ? each
                : each.averaging(
                        Math.min(Math.ceil((double) index.size() / UNAVERAGED_ROWS), AVERAGED_SPAN / rate / interval));
    }

    /** Returns the scales that average as many rows as the motion allows. */
    LogScales coarsest() {
        return averaging(COARSEST_SPAN / rate / interval);
    }

    /** Returns the scales whose means of rows are short for a field's fastest mode too. */
    LogScales resolving(double fastest) {
        return averaging(Math.min(averaged, AVERAGED_SPAN / Math.max(rate, fastest) / interval));
    }

    LogScales averaging(double rows) {
        boolean filled = sensors.stream().anyMatch(sensor -> sensor.filling() != Sensor.Filling.NONE);
        return new LogScales(scaling, interval, rate, sensors, filled ? 1 : (int) Math.max(1, rows));
    }

    /** Returns the least difference between two values of a column, in its scaled state. */
    public double step(int column) {
        return sensors.get(column).step() / scaling.scale().get(column);
    }

    /** Lays a log out for a field with some fastest rate. */
    Timeline timeline(Recording recording, double fastest) {
        return Timeline.of(
                recording,
                sensors,
                averaged,
                recording.isMap()
                        ? Double.POSITIVE_INFINITY
                        : Math.max(STEP / Math.max(fastest, rate), averaged * interval / MOST_STEPS));
    }

    private static double variance(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    }

    /** Over few rows the motion adds the square of their number to the mean square change, and white noise a constant. */
    private static double rowsForHalfARadian(
            RowIndex index, int[] some, ToDoubleBiFunction<Recording.Stretch, Integer> value, double variance) {
        IntToDoubleFunction change = lag -> Arrays.stream(differences(index, some, lag, value))
                .map(x -> x * x)
                .average()
                .orElse(Double.NaN);
        double noise = Math.max(0, (4 * change.applyAsDouble(1) - change.applyAsDouble(2)) / 3);
        for (int lag = 1; ; lag *= 2) {
            double share = (change.applyAsDouble(lag) - noise) / variance;
            if (!(share < HALF_A_RADIAN)) {
                return !Double.isFinite(share) ? lag : lag * Math.sqrt(HALF_A_RADIAN / share);
            }
        }
    }

    private static double[] differences(
            RowIndex index, int[] some, int lag, ToDoubleBiFunction<Recording.Stretch, Integer> value) {
        return Arrays.stream(some)
                .filter(row -> index.offset(row) >= lag)
                .mapToDouble(row -> value.applyAsDouble(index.stretch(row), index.offset(row))
                        - value.applyAsDouble(index.stretch(row), index.offset(row) - lag))
                .toArray();
    }
}
