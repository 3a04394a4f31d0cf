package io.basin.recording;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds derivative columns that were made by differencing the rows. Such a column is the derivative half a row earlier or
 * later, which adds or hides damping, and it shares the rows' noise. So the rows are taken as a log, and it is not used.
 */
final class Differences {
    /** A true derivative misses the difference by half of its own change over the row. This share of that change is rounding. */
    private static final double ROUNDING = 0.1;

    private static final int TRIAL_ROWS = 2000;

    /** Among fewer rows, unrelated pairs may fit by chance. */
    private static final int LEAST_ROWS = 20;

    private final int column;

    /** 0 if the difference to the next row stands in the earlier row, and 1 if in the later. */
    private final int shift;

    /** The time from row to row, where there are no times. */
    private final double interval;

    private Differences(int column, int shift, double interval) {
        this.column = column;
        this.shift = shift;
        this.interval = interval;
    }

    static Optional<Differences> in(Recording recording) {
        if (recording.isMap() || !recording.hasDerivatives() || recording.noiseless()) {
            return Optional.empty();
        }
        Recording.Stretch longest = Collections.max(
                recording.stretches(),
                Comparator.comparingInt(stretch -> stretch.states().rows()));
        int[] rows = Indices.spread(longest.states().rows() - 1, TRIAL_ROWS);
        return IntStream.range(0, 2 * recording.columns().size())
                .filter(any -> rows.length >= LEAST_ROWS)
                .mapToObj(j -> new Differences(j / 2, j % 2, interval(longest, rows, j / 2, j % 2)))
                .filter(each -> 2
                                * Arrays.stream(rows)
                                        .filter(row -> each.link(longest, row))
                                        .count()
                        > rows.length)
                .findFirst();
    }

    private static double interval(Recording.Stretch stretch, int[] rows, int column, int shift) {
        Matrix x = stretch.states();
        return Indices.quantile(
                Arrays.stream(rows)
                        .mapToDouble(i -> (x.get(i + 1, column) - x.get(i, column))
                                / stretch.derivatives().get(i + shift, column))
                        .map(ratio -> Double.isFinite(ratio) ? ratio : 0)
                        .toArray(),
                0.5);
    }

    /** Says whether the derivative is the difference from a row to the next. */
    private boolean link(Recording.Stretch stretch, int row) {
        Matrix x = stretch.states();
        Matrix rates = stretch.derivatives();
        double h = stretch.times().size() > 0
                ? stretch.times().get(row + 1) - stretch.times().get(row)
                : interval;
        return Math.abs(x.get(row + 1, column) - x.get(row, column) - h * rates.get(row + shift, column))
                < ROUNDING * h * Math.abs(rates.get(row + 1, column) - rates.get(row, column));
    }

    /** Returns the rows without their derivatives. Where they have no times, each chain of differences is a run. */
    Recording asLog(Recording recording) {
        List<Recording.Stretch> stretches = new ArrayList<>();
        for (Recording.Stretch whole : recording.stretches()) {
            int n = whole.states().rows();
            if (whole.times().size() > 0) {
                stretches.add(whole);
                continue;
            }
            int[] starts = Indices.where(n + 1, i -> i == 0 || i == n || !link(whole, i - 1));
            for (int s = 1; s < starts.length; s++) {
                Recording.Stretch part = whole.part(starts[s - 1], starts[s]);
                stretches.add(new Recording.Stretch(
                        stretches.size(),
                        "the run that starts at complete row " + (starts[s - 1] + 1) + " of " + whole.label(),
                        Vector.of(part.states().rows(), i -> i * interval),
                        part.states(),
                        part.derivatives(),
                        part.inputs(),
                        part.others()));
            }
        }
        return recording.with(stretches).withoutDerivatives();
    }

    String description(Recording recording) {
        return "The derivatives of " + recording.columns().get(column).name()
                + " are differences of its rows. So the derivative columns are not used, and the rows are read as a log.";
    }
}
