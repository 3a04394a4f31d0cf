package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Matrix;
import io.basin.core.claim.Region;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.DataSupport;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.ProbeRanks;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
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
        Points probes = problem.probes.points();
        double[] levels = function.values(probes, problem.work);
        Arrays.setAll(levels, i -> set.shape().mayHold(probes.point(i)) ? levels[i] : Math.max(levels[i], set.level()));
        this.ranks = new ProbeRanks(problem.probes, levels);
        this.top = ranks.rank(set.level());
        this.rim = some(ranks.rim(set.level()), top, PLACES);
    }

    static Matrix of(RegionProblem problem, Expansion function, Region region) {
        NextStates next = new NextStates(problem, function, region.set());
        List<double[]> dataEnd = region.limit().stream()
                .filter(limit -> limit.cause() == LimitingCause.DATA)
                .map(limit -> limit.state().toArray())
                .toList();
        Points gaps = next.gaps(Points.of(problem.dimension(), dataEnd), dataEnd.isEmpty() ? FOR_GAPS : COUNT);
        return gaps.concat(next.mostInformative(COUNT - gaps.size())).toMatrix();
    }

    /** Returns at most this many of the probes between two ranks, evenly spread over them. */
    private int[] some(int from, int to, int most) {
        int[] all = ranks.probes(from, to);
        return Arrays.stream(Indices.spread(all.length, most)).map(i -> all[i]).toArray();
    }

    private Points states(int[] probes) {
        return problem.probes.points().select(probes);
    }

    private Points inUnitBox(Points states) {
        return Points.of(Scaling.of(problem.box).toScaled(states.toMatrix()));
    }

    /**
     * Returns states that are too far from data and within the data's reach of the rim, the nearest to it first.
     *
     * @param known such states on the region's very edge, whose gap may be too small to hold a probe
     */
    private Points gaps(Points known, int most) {
        DataSupport support = problem.data.support();
        Points outside = known.concat(states(some(top, ranks.size(), OUTSIDE)));
        Points unit = inUnitBox(outside);
        KdTree unitRim = new KdTree(inUnitBox(known.concat(states(rim))));
        double[] toRim = new double[outside.size()];
        Arrays.setAll(toRim, i -> unitRim.distance(unit.point(i)));
        int[] far = Arrays.stream(Indices.order(toRim))
                .filter(i -> toRim[i] < support.reach() && !support.covers(outside.point(i)))
                .toArray();
        return outside.select(Thinning.apart(unit, far, i -> support.reach() / 2, most));
    }

    private Points mostInformative(int count) {
        Points places = states(rim);
        Readings readings = problem.probes.read(function, rim);
        double[] catchments = UpstreamVolume.at(places, problem.field, problem.box, problem.work);
        // A probe stands for an area of its volume times ‖∇V‖. These are the lost volume's derivatives in each s².
        Points weights = Points.zeros(problem.dimension(), rim.length);
        for (int i = 0; i < rim.length; i++) {
            double scale = problem.probes.share(rim[i])
                    * catchments[i]
                    / (readings.derivative().spread(i) + Double.MIN_NORMAL);
            for (int k = 0; k < weights.dimension(); k++) {
                weights.axis(k)[i] = scale * Math.pow(readings.derivative().gradientAhead(i)[k], 2);
            }
        }
        return places.select(new ExperimentDesign(problem.field, places, weights).choose(count));
    }
}
