package io.basin.report.plots;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.Scaling;
import io.basin.core.space.StateSpace;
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
    static Optional<Points> find(Evaluator model) {
        Scene.Samples samples = model.scene.samples();
        StateSpace space = new StateSpace(
                model.scene.states(), Scaling.identity(samples.box().dimension()), samples.box());
        Points among = model.scene.exact() ? Sobol.in(samples.box(), STARTS) : samples.states();
        int[] starts = Indices.spread(among.size(), STARTS);
        List<List<double[]>> paths = new ArrayList<>();
        Arrays.stream(starts).forEach(start -> paths.add(new ArrayList<>()));
        double[] travelled = new double[starts.length];
        model.motion(samples.box(), STRIDE)
                .follow(
                        among.select(starts),
                        MOST_STEPS,
                        (i, from, to, duration) -> {
                            paths.get(i).add(to);
                            travelled[i] += space.distance(from, to);
                            return travelled[i] < JOURNEY && model.scene.frame().contains(to);
                        },
                        model.work);
        return paths.stream()
                .flatMap(path -> lastLoop(path, space).stream())
                .filter(loop ->
                        model.scene.exact() || loop.stream().allMatch(state -> isNearData(state, samples, space)))
                .findFirst()
                .map(loop -> Points.of(samples.states().dimension(), loop));
    }

    private static Optional<List<double[]>> lastLoop(List<double[]> path, StateSpace space) {
        boolean away = false;
        for (int i = path.size() - 2; i >= 0; i--) {
            double[] end = path.get(path.size() - 1);
            double before = space.distance(path.get(i), end);
            double after = space.distance(path.get(i + 1), end);
            double step = space.distance(path.get(i), path.get(i + 1));
            // The end lies on this step if going by way of it is hardly longer.
            if (away && before + after <= Math.hypot(step, 2 * NEAR)) {
                return Optional.of(path.subList(i, path.size()));
            }
            away |= before > AWAY;
        }
        return Optional.empty();
    }

    /** Only some of the samples are at hand, so the reach is doubled. */
    private static boolean isNearData(double[] state, Scene.Samples samples, StateSpace space) {
        for (int i = 0; i < samples.states().size(); i++) {
            if (space.distance(samples.states().point(i), state) <= 2 * samples.reach()) {
                return true;
            }
        }
        return false;
    }
}
