package io.basin.field.scan;

import io.basin.api.Vector;
import io.basin.core.data.SegmentResiduals;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * As the {@link ChangeScan} of the last half, the last quarter and so on, but with the matched filter on the rows. That
 * sees a change of weak damping which a noisy log's windows do not.
 */
public final class LateChangeScan {
    /** The chance that noise alone shows a change. */
    private static final double FALSE_ALARM = 0.002;

    /** The parts are the last 1/2 to 1/2 to this power of the steps. */
    private static final int PARTS = 5;

    /** Fewer segments than this say little of the field away from their own paths. */
    private static final int LEAST_SEGMENTS = 2;

    private final SegmentResiduals residuals;
    private final Points sites;
    private final int[] learned;
    private final int each;

    private LateChangeScan(SegmentResiduals residuals) {
        this.residuals = residuals;
        this.sites = residuals.sites();
        this.learned = residuals.learned();
        this.each = sites.dimension() + 1;
    }

    /** Returns the changes in a log of this many rows. The row at which one starts is estimated from its share of the steps. */
    public static List<ChangeScan.Change> of(SegmentResiduals residuals, int rows) {
        LateChangeScan scan = new LateChangeScan(residuals);
        ChiSquared chance = new ChiSquared(scan.learned.length * scan.each, FALSE_ALARM / PARTS);
        int n = residuals.size();
        return IntStream.rangeClosed(1, PARTS)
                .map(halvings -> n - (n >> halvings))
                .filter(from -> from < n)
                .boxed()
                .flatMap(from -> scan.changes(from, (int) ((long) rows * from / n), chance))
                .toList();
    }

    private double term(int term, int step, int component) {
        return learned[term / each] != component ? 0 : term % each == 0 ? 1 : sites.get(step, term % each - 1);
    }

    private Stream<ChangeScan.Change> changes(int from, int row, ChiSquared chance) {
        int[] members = IntStream.range(from, residuals.size()).toArray();
        SegmentResiduals.Estimate estimate =
                residuals.estimate(SegmentResiduals.Exposure.whole(members), learned.length * each, this::term);
        double[] c = estimate.coefficients();
        if (estimate.visits() < LEAST_SEGMENTS
                || chance.excess(estimate.squares(), c.length) <= 0
                || !contradicted(members, c)) {
            return Stream.empty();
        }
        return IntStream.range(0, learned.length).mapToObj(j -> {
            double[] difference = Arrays.copyOfRange(c, j * each, (j + 1) * each);
            return new ChangeScan.Change(
                    learned[j],
                    Vector.of(difference),
                    ChangeScan.size(difference, sites),
                    Math.sqrt(estimate.squares()),
                    row,
                    true);
        });
    }

    /** Says whether earlier steps visit most of some late ones' states, and show less than half of their difference. */
    private boolean contradicted(int[] late, double[] difference) {
        return Counterparts.of(sites.select(late), sites.slice(0, late[0]))
                .map(nearest -> Arrays.stream(nearest)
                        .filter(step -> step >= 0)
                        .distinct()
                        .sorted()
                        .toArray())
                .map(earlier -> residuals.estimate(
                        SegmentResiduals.Exposure.whole(earlier),
                        1,
                        (only, step, k) -> IntStream.range(0, difference.length)
                                .mapToDouble(t -> difference[t] * term(t, step, k))
                                .sum()))
                .filter(shared -> 2 * shared.coefficients()[0] < 1)
                .isPresent();
    }
}
