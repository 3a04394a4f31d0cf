package io.basin.region;

import io.basin.api.Matrix;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import io.basin.internal.math.Thinning;
import java.util.Arrays;

/**
 * Chooses where to measure next: at the region's rim, where the data end or where the field's uncertainty is largest
 * beside its speed, since there a small error moves the basin's edge most.
 */
final class NextStates {
    private static final int COUNT = 50;

    /** The rim is the probes from this share of the region's below its level to as many above. */
    private static final double RIM = 0.15;

    private NextStates() {}

    static Matrix of(Trial trial, double level) {
        int top = trial.ladder.rung(level);
        int[] rim = trial.ladder.probes((int) ((1 - RIM) * top), (int) ((1 + RIM) * top) + COUNT);
        Readings readings = trial.probes.read(trial.function, rim);
        double reach = trial.setting.data.support().reach();
        double[] priorities = new double[rim.length];
        Arrays.setAll(
                priorities,
                i -> -(readings.gap(i) >= reach ? 1 : 0)
                        - Math.min(1, trial.beta * readings.spread(i) / readings.scale(i)));
        double[][] points = PointSets.select(trial.probes.points(), rim);
        double[][] unit = Scaling.of(trial.setting.box)
                .toScaled(PointSets.toMatrix(points))
                .toColumnArrays();
        return PointSets.toMatrix(
                PointSets.select(points, Thinning.apart(unit, PointSets.order(priorities), i -> reach / 2, COUNT)));
    }
}
