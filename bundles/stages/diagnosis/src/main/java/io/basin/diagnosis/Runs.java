package io.basin.diagnosis;

import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The trajectories of a log as its witnesses see them: each state over its range, and no more rows than they need.
 *
 * @param all the runs that are long enough to have an end, each with its unbroken stretches joined
 * @param scaling from the user's units
 */
record Runs(Recording recording, List<Points> all, Scaling scaling) {
    private static final int LEAST_ROWS = 8;
    private static final int MOST_RUNS = 400;

    /** A run is looked at in so many parts. One has this many times the variance of the last if it was set going anew. */
    private static final int PARTS = 4;

    private static final double LARGER = 2;
    private static final double NEGLIGIBLE = 0.01;

    /** Returns nothing if the rows are unrelated, or a state is constant. */
    static Optional<Runs> of(Recording recording) {
        if (recording.stretches().get(0).times().size() == 0) {
            return Optional.empty();
        }
        int d = recording.columns().size();
        List<List<Recording.Stretch>> groups = List.copyOf(recording.stretches().stream()
                .collect(Collectors.groupingBy(Recording.Stretch::run, TreeMap::new, Collectors.toList()))
                .values());
        List<Points> runs = Arrays.stream(Indices.spread(groups.size(), MOST_RUNS))
                .mapToObj(r -> Points.join(
                        d,
                        groups.get(r).stream()
                                .map(stretch -> Points.of(stretch.states()))
                                .toList()))
                .filter(run -> run.size() >= LEAST_ROWS)
                .toList();
        if (runs.isEmpty()) {
            return Optional.empty();
        }
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, d)
                .mapToObj(k -> runs.stream()
                        .flatMapToDouble(run -> Arrays.stream(run.axis(k)))
                        .summaryStatistics())
                .toList();
        Scaling scaling = new Scaling(
                Vector.of(d, k -> ranges.get(k).getAverage()),
                Vector.of(d, k -> ranges.get(k).getMax() - ranges.get(k).getMin()));
        return scaling.scale().stream().allMatch(width -> width > 0)
                ? Optional.of(
                        new Runs(recording, runs.stream().map(scaling::toScaled).toList(), scaling))
                : Optional.empty();
    }

    int dimension() {
        return recording.columns().size();
    }

    String name(int column) {
        return recording.columns().get(column).name();
    }

    /** Returns what the columns read at a scaled state of a field. */
    double[] columnsOf(KnownField field, Vector state) {
        Vector user = field.scaling().toUser(state);
        return Vector.of(
                        dimension(),
                        c -> scaling.toScaled(
                                c,
                                user.get(recording
                                        .states()
                                        .indexOf(recording.columns().get(c)))))
                .toArray();
    }

    String describe(double[] place) {
        return IntStream.range(0, place.length)
                .mapToObj(k -> name(k) + " = "
                        + Wording.number(
                                scaling.toUser(Vector.of(place)).get(k),
                                10 * scaling.scale().get(k)))
                .collect(Collectors.joining(", "));
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    }

    /** Returns the variance of white noise on smooth values, whose second differences have six times as much. */
    static double noise(double[] x) {
        return IntStream.range(2, x.length)
                .mapToDouble(i -> Math.pow(x[i] - 2 * x[i - 1] + x[i - 2], 2) / 6)
                .average()
                .orElse(0);
    }

    /** Counts how often the system was set going: its motion is larger than just before. */
    int releases() {
        int d = dimension();
        double[] spreads = Vector.of(
                        d,
                        k -> all.stream()
                                .mapToDouble(run -> variance(run.axis(k)))
                                .sum())
                .toArray();
        int releases = 0;
        double last = 0;
        for (Points run : all) {
            for (int part = 0; part < PARTS; part++) {
                Points rows = run.slice(part * run.size() / PARTS, (part + 1) * run.size() / PARTS);
                double size = IntStream.range(0, d)
                        .mapToDouble(k -> variance(rows.axis(k)) / spreads[k])
                        .sum();
                releases += size > LARGER * last && size * all.size() > NEGLIGIBLE ? 1 : 0;
                last = size;
            }
        }
        return releases;
    }
}
