package io.basin.diagnosis;

import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices rows that follow from one another, but are too far apart for a derivative. */
final class SparseRows {
    /** A swing moves by this share of its spread from row to row if it has eight rows in a turn. */
    private static final double COARSE = 0.77;

    /** Noise moves as far, but the rows before it leave more than this share of it unexplained. */
    private static final double UNEXPLAINED = 0.5;

    private static final int TRIAL_ROWS = 2000;
    private static final int MOST_COLUMNS = 16;

    private SparseRows() {}

    static Optional<Finding> in(Recording recording) {
        int d = recording.columns().size();
        if (recording.isMap() || recording.hasDerivatives() || d > MOST_COLUMNS) {
            return Optional.empty();
        }
        int stride = 1
                + recording.stretches().stream()
                                .mapToInt(stretch -> stretch.states().rows())
                                .sum()
                        / TRIAL_ROWS;
        // Each has 1, two rows, and the row after them.
        Points rows = Points.of(
                3 * d + 1,
                recording.stretches().stream()
                        .map(Recording.Stretch::states)
                        .flatMap(x -> IntStream.iterate(2, i -> i < x.rows(), i -> i + stride)
                                .mapToObj(i -> Vector.of(
                                                3 * d + 1, c -> c == 0 ? 1 : x.get(i - 2 + (c - 1) / d, (c - 1) % d))
                                        .toArray()))
                        .toList());
        return rows.size() < 4 * rows.dimension()
                ? Optional.empty()
                : IntStream.range(0, d)
                        .filter(k -> isSparse(rows, d, k))
                        .mapToObj(k -> new Finding(
                                Cause.COARSE_SAMPLING,
                                "the rows are too far apart for a derivative: from one to the next, column \""
                                        + recording.columns().get(k).name() + "\" moves about as far as it ever does."))
                        .findFirst();
    }

    private static boolean isSparse(Points rows, int d, int column) {
        SmallMatrix next = SmallMatrix.ofColumns(rows.axis(1 + 2 * d + column));
        double mean = Runs.mean(next.column(0));
        double spread =
                SmallMatrix.of(rows.size(), 1, (i, k) -> next.get(i, 0) - mean).norm();
        SmallMatrix before = SmallMatrix.ofColumns(rows.firstAxes(1 + 2 * d).axes());
        return next.minus(SmallMatrix.ofColumns(rows.axis(1 + d + column))).norm() > COARSE * spread
                && next.minus(before.times(before.pseudoInverse().times(next))).norm() < UNEXPLAINED * spread;
    }
}
