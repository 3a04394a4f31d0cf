package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.estimate.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Pairs of a state and its derivative, as runs of two rows of the map x + h f(x). The derivative's noise is that map's process noise.
 *
 * @param step h, which is 1 if the pairs are of a map
 */
record PairsAsSteps(Recording pairs, double step) {
    /** A step moves no state by more than this share of its range. */
    private static final double SHARE = 0.25;

    /** Returns nothing if the rows follow one another in time. */
    static Optional<PairsAsSteps> of(Recording recording) {
        if (recording.stretches().get(0).times().size() > 0) {
            return Optional.empty();
        }
        double fastest = IntStream.range(0, recording.columns().size())
                .mapToDouble(k -> width(recording, Recording.Stretch::derivatives, k)
                        / width(recording, Recording.Stretch::states, k))
                .filter(rate -> rate > 0 && Double.isFinite(rate))
                .max()
                .orElse(1);
        return Optional.of(new PairsAsSteps(recording, recording.isMap() ? 1 : SHARE / fastest));
    }

    private static double width(Recording recording, Function<Recording.Stretch, Matrix> part, int column) {
        DoubleSummaryStatistics values = recording.stretches().stream()
                .flatMapToDouble(rows -> part.apply(rows).column(column).stream())
                .summaryStatistics();
        return values.getMax() - values.getMin();
    }

    Recording log() {
        List<Recording.Stretch> runs = new ArrayList<>();
        for (Recording.Stretch rows : pairs.stretches()) {
            IntStream.range(0, rows.states().rows()).forEach(row -> runs.add(run(rows, row, runs.size())));
        }
        return new Recording(
                pairs.columns(), pairs.orders(), pairs.inputs(), List.of(), runs, Recording.Form.MAP, false, "");
    }

    private Recording.Stretch run(Recording.Stretch rows, int row, int number) {
        return new Recording.Stretch(
                number,
                "sample " + (row + 1) + " of " + rows.label(),
                Vector.of(0, 1),
                Matrix.of(
                        2,
                        rows.states().columns(),
                        (i, k) -> rows.states().get(row, k)
                                + i * step * rows.derivatives().get(row, k)),
                Matrix.of(2, 0, (i, k) -> 0),
                Matrix.of(2, rows.inputs().columns(), (i, k) -> rows.inputs().get(row, k)),
                (i, k) -> Double.NaN);
    }

    ParametricSystem map(ParametricSystem system) {
        return new ParametricSystem(
                system.states(), system.domain(), true, List.of(), system.parameters(), system.guesses(), block -> {
                    Points values = system.function().apply(block);
                    Arrays.stream(values.axes()).forEach(axis -> Loops.scale(step, axis));
                    return values;
                });
    }

    /** Returns the pairs, in the order of the states of an estimate from them. */
    KnownField.Logged logged(Estimate estimate) {
        int d = pairs.columns().size();
        List<Integer> columns = IntStream.range(0, d)
                .mapToObj(estimate.observation().states()::indexOf)
                .toList();
        Function<Function<Recording.Stretch, Matrix>, Matrix> all = part -> Points.join(
                        d, pairs.stretches().stream().map(part).map(Points::of).toList())
                .on(columns)
                .toMatrix();
        return new KnownField.Logged(
                all.apply(Recording.Stretch::states),
                all.apply(Recording.Stretch::derivatives),
                Measurements.ofEquations(d, false, List.of()),
                Optional.empty(),
                estimate.interruptions().count(),
                List.of());
    }
}
