package io.basin.region;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.internal.math.Flow;
import io.basin.internal.math.Loops;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import io.basin.internal.math.Thinning;
import io.basin.internal.stage.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses where to measure next: in gaps of the data at the region's rim, and where a measurement would move its edge
 * most. The edge gives way to the field's uncertainty at every state that trajectories along it are still to pass. So
 * a state on the rim counts for the time that such trajectories spend there, which is longest near a saddle.
 */
final class NextStates {
    private static final int COUNT = 50;

    /** Gaps get this many of the states, unless they are what limits the region. */
    private static final int FOR_GAPS = 10;

    /** The rim is this share of the region's probes. Gaps are looked for there, and among as many beyond it. */
    private static final double RIM = 0.15;

    private static final int TRAJECTORIES = 64;
    private static final int STEPS = 24;
    private static final double STRIDE = 0.1;
    private static final int PLACES = 256;

    private final Trial trial;
    private final Setting setting;
    private final int top;
    private final int bottom;

    private NextStates(Trial trial, Band band) {
        this.trial = trial;
        this.setting = trial.setting;
        this.top = trial.ladder.rung(band.level());
        this.bottom = (int) ((1 - RIM) * top);
    }

    static Matrix of(Trial trial, Band band) {
        NextStates next = new NextStates(trial, band);
        boolean dataEnd =
                band.limit().filter(f -> f.cause() == Violation.Cause.DATA).isPresent();
        double[][] gaps = next.gaps(dataEnd ? COUNT : FOR_GAPS);
        return PointSets.toMatrix(PointSets.concat(gaps, next.mostInformative(COUNT - PointSets.size(gaps))));
    }

    private double[][] gaps(int most) {
        int[] near = trial.ladder.probes(bottom, 2 * top - bottom + COUNT);
        double[][] points = PointSets.select(trial.probes.points(), near);
        Readings readings = trial.probes.read(trial.function, near);
        double reach = setting.data.support().reach();
        double[][] unit =
                Scaling.of(setting.box).toScaled(PointSets.toMatrix(points)).toColumnArrays();
        int[] far = PointSets.where(near.length, i -> readings.gap(i) >= reach);
        return PointSets.select(points, Thinning.apart(unit, far, i -> reach / 2, most));
    }

    /** A place on the rim, and the volume of the states that pass it times the time that they take. */
    private record Visit(Vector state, double weight) {}

    private double[][] mostInformative(int count) {
        List<Visit> visits = visits();
        double[][] points = states(visits);
        Readings readings = setting.read(trial.function, points);
        // The edge moves with s = ‖s ∘ ∇V‖ / ‖∇V‖, so these are the derivatives of s in each component's variance.
        double[][] weights = new double[setting.dimension()][visits.size()];
        for (int i = 0; i < visits.size(); i++) {
            double[] gradient = readings.gradient(i);
            double scale = visits.get(i).weight() / (Loops.norm(gradient) * readings.spread(i) + Double.MIN_NORMAL);
            for (int k = 0; k < gradient.length; k++) {
                weights[k][i] = scale * gradient[k] * gradient[k];
            }
        }
        return PointSets.select(points, new Design(setting.field, points, weights).choose(count));
    }

    private double[][] states(List<Visit> visits) {
        return Matrix.of(
                        visits.size(),
                        setting.dimension(),
                        (i, k) -> visits.get(i).state().get(k))
                .toColumnArrays();
    }

    private List<Visit> visits() {
        int[] rim = trial.ladder.probes(bottom, top);
        int[] starts = Arrays.stream(PointSets.spread(rim.length, TRAJECTORIES))
                .map(i -> rim[i])
                .toArray();
        List<Visit> all = new ArrayList<>();
        new Flow(setting.field::values, setting.box, STRIDE)
                .follow(
                        PointSets.select(trial.probes.points(), starts),
                        STEPS,
                        (i, from, to, duration) -> {
                            all.add(new Visit(Vector.of(from), duration * trial.probes.share(starts[i])));
                            return setting.box.contains(to);
                        },
                        setting.work);
        double[] values = trial.function.values(states(all), setting.work);
        int[] onRim = PointSets.where(values.length, i -> values[i] >= trial.ladder.level(bottom));
        return Arrays.stream(PointSets.spread(onRim.length, PLACES))
                .mapToObj(i -> all.get(onRim[i]))
                .toList();
    }
}
