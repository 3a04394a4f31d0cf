package io.basin.region;

import io.basin.api.Matrix;
import io.basin.internal.math.DataSupport;
import io.basin.internal.math.KdTree;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import io.basin.internal.math.Thinning;
import io.basin.internal.stage.Violation;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses where to measure next: in gaps of the data next to the region, and then on its rim, where a measurement
 * would add most volume. The check lets the flow cross the edge at the speed β ‖s ∘ ∇V‖ / ‖∇V‖, and so gives up the
 * {@link Catchment} of that flux. This is largest just before a saddle, which all of the edge flows to.
 */
final class NextStates {
    private static final int COUNT = 50;

    /** Gaps get this many of the states, unless they are what limits the region. */
    private static final int FOR_GAPS = 10;

    /** The rim is known by at most this many of its probes. */
    private static final int PLACES = 256;

    /** Gaps are looked for at this many of the probes outside the region. */
    private static final int OUTSIDE = 4096;

    private final Trial trial;
    private final Setting setting;
    private final int top;
    private final int[] rim;

    private NextStates(Trial trial, Band band) {
        this.trial = trial;
        this.setting = trial.setting;
        this.top = trial.ladder.rung(band.level());
        this.rim = some(trial.ladder.rim(band.level()), top, PLACES);
    }

    static Matrix of(Trial trial, Band band) {
        NextStates next = new NextStates(trial, band);
        List<double[]> dataEnd = band.limit().stream()
                .filter(limit -> limit.cause() == Violation.Cause.DATA)
                .map(limit -> limit.state().toArray())
                .toList();
        double[][] gaps =
                next.gaps(PointSets.of(trial.setting.dimension(), dataEnd), dataEnd.isEmpty() ? FOR_GAPS : COUNT);
        return PointSets.toMatrix(PointSets.concat(gaps, next.mostInformative(COUNT - PointSets.size(gaps))));
    }

    /** Returns at most this many of the probes between two rungs, evenly spread over them. */
    private int[] some(int from, int to, int most) {
        int[] all = trial.ladder.probes(from, to);
        return Arrays.stream(PointSets.spread(all.length, most))
                .map(i -> all[i])
                .toArray();
    }

    private double[][] states(int[] probes) {
        return PointSets.select(trial.probes.points(), probes);
    }

    private double[][] inUnitBox(double[][] states) {
        return Scaling.of(setting.box).toScaled(PointSets.toMatrix(states)).toColumnArrays();
    }

    /**
     * Returns states that are too far from data and within the data's reach of the rim, the nearest to it first.
     *
     * @param known such states on the region's very edge, whose gap may be too small to hold a probe
     */
    private double[][] gaps(double[][] known, int most) {
        DataSupport support = setting.data.support();
        double[][] outside = PointSets.concat(known, states(some(top, trial.ladder.size(), OUTSIDE)));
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
        Readings readings = trial.probes.read(trial.function, rim);
        double[] catchments = Catchment.at(places, setting.field, setting.box, setting.work);
        // A probe stands for an area of its volume times ‖∇V‖. These are the lost volume's derivatives in each s².
        double[][] weights = new double[setting.dimension()][rim.length];
        for (int i = 0; i < rim.length; i++) {
            double scale = trial.probes.share(rim[i]) * catchments[i] / (readings.spread(i) + Double.MIN_NORMAL);
            for (int k = 0; k < weights.length; k++) {
                weights[k][i] = scale * readings.gradient(k, i) * readings.gradient(k, i);
            }
        }
        return PointSets.select(places, new Design(setting.field, places, weights).choose(count));
    }
}
