package io.basin.region;

import io.basin.api.Vector;
import io.basin.core.data.SegmentResiduals;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.Readings;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Windows;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Looks for a ring around rest that pushes the runs back as they cross it. */
final class LevelPushes {
    /** The chance that noise alone makes a shell stand out. */
    private static final double FALSE_ALARM = 0.002;

    private final LevelSetSearch search;
    private final SegmentResiduals residuals;

    /** The steps in the band. */
    private final int[] inside;

    /** For every step that is in the box: its level, the direction uphill, and the fit's speed downhill. */
    private final double[] levels;

    private final double[][] uphill;
    private final double[] falls;

    LevelPushes(LevelSetSearch search, SegmentResiduals residuals, LevelRange band) {
        this.search = search;
        this.residuals = residuals;
        int n = residuals.size();
        Readings readings = search.problem.read(search.function, residuals.sites());
        levels = Vector.of(n, i -> search.level(readings, i)).toArray();
        inside = Indices.where(n, i -> search.problem.box.contains(readings.point(i)) && band.holds(levels[i]));
        uphill = new double[n][];
        falls = new double[n];
        for (int i : inside) {
            uphill[i] = readings.derivative().gradient(i);
            double slope = Loops.norm(uphill[i]) + Double.MIN_NORMAL;
            Loops.scale(1 / slope, uphill[i]);
            falls[i] = -readings.rise(i, 0) / slope;
        }
    }

    /** Returns the {@link Shells} whose push could hold a run. */
    List<Objection> shells() {
        double threshold = Gaussian.exceeded(FALSE_ALARM / (inside.length + 1));
        return Shells.orders(search.problem, inside, residuals.sites(), levels)
                .flatMap(order ->
                        Windows.standingOut(order.length, (from, to) -> score(members(order, from, to)) - threshold)
                                .stream()
                                .map(window -> objection(
                                        members(order, window.from(), window.to()), window.excess() + threshold)))
                .toList();
    }

    private static int[] members(int[] order, int from, int to) {
        int[] members = Arrays.copyOfRange(order, from, to);
        Arrays.sort(members);
        return members;
    }

    /** Returns the standard deviations by which a push uphill stands out at some steps, or 0 if it is harmless. */
    private double score(int[] members) {
        SegmentResiduals.Estimate estimate =
                residuals.estimate(SegmentResiduals.Exposure.whole(members), 1, (term, step, k) -> uphill[step][k]);
        double push = estimate.coefficients()[0];
        double fall =
                Arrays.stream(members).mapToDouble(i -> falls[i]).average().orElseThrow();
        return estimate.mayStopTheFlow(push) || LevelSetSearch.PEAK * push > fall ? Math.sqrt(estimate.squares()) : 0;
    }

    private Objection objection(int[] members, double score) {
        double[] own = Indices.select(levels, members);
        int[] order = Indices.order(own);
        // A step's site is its middle, and the ring may lie anywhere between the steps before and after.
        DoubleSummaryStatistics around = Arrays.stream(members)
                .flatMap(i -> IntStream.of(i - 1, i, i + 1)
                        .filter(j -> j >= 0
                                && j < levels.length
                                && residuals.step(j).segment()
                                        == residuals.step(i).segment()))
                .mapToDouble(j -> levels[j])
                .summaryStatistics();
        Vector state = Vector.of(residuals.step(members[order[0]]).site());
        return new Objection(
                state,
                around.getMin(),
                around.getMax(),
                "the runs are held back as they cross a ring around rest, through "
                        + search.problem.data.space().describe(state) + ", by " + Math.round(score)
                        + " standard deviations");
    }
}
