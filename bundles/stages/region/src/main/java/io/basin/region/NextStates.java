package io.basin.region;

import io.basin.api.Matrix;
import io.basin.api.spi.Counterexample;
import io.basin.core.claim.Region;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.DataSupport;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.ProbeRanks;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.PointSets;
import io.basin.core.numerics.Thinning;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses where to measure next: in gaps of the data next to the region, and then on its rim, where a measurement
 * would add most volume. The check lets the flow cross the edge at the speed β ‖s ∘ ∇V‖ / ‖∇V‖, and so gives up the
 * {@link UpstreamVolume} of that flux. This is largest just before a saddle, which all of the edge flows to.
 */
final class NextStates {
    private static final int COUNT = 50;

    /** Gaps get this many of the states, unless they are what limits the region. */
    private static final int FOR_GAPS = 10;

    /** The rim is known by at most this many of its probes. */
    private static final int PLACES = 256;

    /** Gaps are looked for at this many of the probes outside the region. */
    private static final int OUTSIDE = 4096;

    private final Expansion function;
    private final ProbeRanks ranks;
    private final RegionProblem problem;
    private final int top;
    private final int[] rim;

    private NextStates(RegionProblem problem, Expansion function, SublevelSet set) {
        this.problem = problem;
        this.function = function;
        double[][] probes = problem.probes.points();
        double[] levels = function.values(probes, problem.work);
        Arrays.setAll(
                levels,
                i -> set.shape().mayHold(PointSets.point(probes, i)) ? levels[i] : Math.max(levels[i], set.level()));
        this.ranks = new ProbeRanks(problem.probes, levels);
        this.top = ranks.rank(set.level());
        this.rim = some(ranks.rim(set.level()), top, PLACES);
    }

    static Matrix of(RegionProblem problem, Expansion function, Region region) {
        NextStates next = new NextStates(problem, function, region.set());
        List<double[]> dataEnd = region.limit().stream()
                .filter(limit -> limit.cause() == Counterexample.Cause.DATA)
                .map(limit -> limit.state().toArray())
                .toList();
        double[][] gaps = next.gaps(PointSets.of(problem.dimension(), dataEnd), dataEnd.isEmpty() ? FOR_GAPS : COUNT);
        return PointSets.toMatrix(PointSets.concat(gaps, next.mostInformative(COUNT - PointSets.size(gaps))));
    }

    /** Returns at most this many of the probes between two ranks, evenly spread over them. */
    private int[] some(int from, int to, int most) {
        int[] all = ranks.probes(from, to);
        return Arrays.stream(PointSets.spread(all.length, most))
                .map(i -> all[i])
                .toArray();
    }

    private double[][] states(int[] probes) {
        return PointSets.select(problem.probes.points(), probes);
    }

    private double[][] inUnitBox(double[][] states) {
        return Scaling.of(problem.box).toScaled(PointSets.toMatrix(states)).toColumnArrays();
    }

    /**
     * Returns states that are too far from data and within the data's reach of the rim, the nearest to it first.
     *
     * @param known such states on the region's very edge, whose gap may be too small to hold a probe
     */
    private double[][] gaps(double[][] known, int most) {
        DataSupport support = problem.data.support();
        double[][] outside = PointSets.concat(known, states(some(top, ranks.size(), OUTSIDE)));
        double[][] unit = inUnitBox(outside);
        KdTree unitRim = new KdTree(inUnitBox(PointSets.concat(known, states(rim))));
        double[] toRim = new double[PointSets.size(outside)];
        Arrays.setAll(toRim, i -> unitRim.distance(PointSets.point(unit, i)));
        int[] far = Arrays.stream(PointSets.order(toRim))
                .filter(i -> toRim[i] < support.reach() && !support.covers(PointSets.point(outside, i)))
                .toArray();
        return PointSets.select(outside, Thinning.apart(unit, far, i -> support.reach() / 2, most));
    }

    private double[][] mostInformative(int count) {
        double[][] places = states(rim);
        Readings readings = problem.probes.read(function, rim);
        double[] catchments = UpstreamVolume.at(places, problem.field, problem.box, problem.work);
        // A probe stands for an area of its volume times ‖∇V‖. These are the lost volume's derivatives in each s².
        double[][] weights = new double[problem.dimension()][rim.length];
        for (int i = 0; i < rim.length; i++) {
            double scale = problem.probes.share(rim[i]) * catchments[i] / (readings.spread(i) + Double.MIN_NORMAL);
            for (int k = 0; k < weights.length; k++) {
                weights[k][i] = scale * readings.gradient(k, i) * readings.gradient(k, i);
            }
        }
        return PointSets.select(places, new ExperimentDesign(problem.field, places, weights).choose(count));
    }
}
