package io.basin.report.plots;

import io.basin.api.Box;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.Flow;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Sobol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Looks among the data for a closed orbit that the learned flow settles on. Lengths are in units of the data's box. */
final class ClosedOrbit {
    private static final int STARTS = 8;
    private static final int MOST_STEPS = 1200;
    private static final double STRIDE = 0.02;

    /** About five times around the data: time to settle, and then to go round once more. */
    private static final double JOURNEY = 15;

    /** A path is closed if it comes this near to where it has been, having been at least {@link #AWAY} from there. */
    private static final double NEAR = 0.003;

    private static final double AWAY = 0.05;

    private ClosedOrbit() {}

    /** Returns states along the orbit, by coordinate. */
    static Optional<double[][]> find(Evaluator model) {
        Scene.Samples samples = model.scene.samples();
        double[][] among = model.scene.exact() ? Sobol.in(samples.box(), STARTS) : samples.states();
        int[] starts = PointSets.spread(PointSets.size(among), STARTS);
        List<List<double[]>> paths = new ArrayList<>();
        Arrays.stream(starts).forEach(start -> paths.add(new ArrayList<>()));
        double[] travelled = new double[starts.length];
        new Flow(model::flow, samples.box(), STRIDE)
                .follow(
                        PointSets.select(among, starts),
                        MOST_STEPS,
                        (i, from, to, duration) -> {
                            paths.get(i).add(to);
                            travelled[i] += Boxes.relativeDistance(samples.box(), from, to);
                            return travelled[i] < JOURNEY && model.scene.frame().contains(to);
                        },
                        model.work);
        return paths.stream()
                .flatMap(path -> lastLoop(path, samples.box()).stream())
                .filter(loop -> model.scene.exact() || loop.stream().allMatch(state -> isNearData(state, samples)))
                .findFirst()
                .map(loop -> PointSets.of(samples.states().length, loop));
    }

    private static Optional<List<double[]>> lastLoop(List<double[]> path, Box box) {
        boolean away = false;
        for (int i = path.size() - 2; i >= 0; i--) {
            double[] end = path.get(path.size() - 1);
            double before = Boxes.relativeDistance(box, path.get(i), end);
            double after = Boxes.relativeDistance(box, path.get(i + 1), end);
            double step = Boxes.relativeDistance(box, path.get(i), path.get(i + 1));
            // The end lies on this step if going by way of it is hardly longer.
            if (away && before + after <= Math.hypot(step, 2 * NEAR)) {
                return Optional.of(path.subList(i, path.size()));
            }
            away |= before > AWAY;
        }
        return Optional.empty();
    }

    /** Only some of the samples are at hand, so the reach is doubled. */
    private static boolean isNearData(double[] state, Scene.Samples samples) {
        for (int i = 0; i < PointSets.size(samples.states()); i++) {
            if (Boxes.relativeDistance(samples.box(), PointSets.point(samples.states(), i), state)
                    <= 2 * samples.reach()) {
                return true;
            }
        }
        return false;
    }
}
