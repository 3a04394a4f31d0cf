package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The volume of the states that flow through a place, per unit of flux there. By Liouville's formula it is
 * ∫ exp(−∫ div f) dt, backwards along the trajectory for as long as that is in the box.
 */
final class UpstreamVolume {
    /** A trajectory is followed for at most this many steps, each of at most this share of the box. */
    private static final int STEPS = 32;

    private static final double STRIDE = 0.1;

    private UpstreamVolume() {}

    private record Step(int place, Vector middle, double duration) {}

    static double[] at(Points places, Dynamics field, Box box, Work work) {
        List<Step> steps = new ArrayList<>();
        new Flow(block -> reversed(field.values(block)), box, STRIDE)
                .follow(
                        places,
                        STEPS,
                        (place, from, to, duration) -> {
                            double share = shareInside(box, from, to);
                            Vector middle = Vector.of(from.length, k -> from[k] + share / 2 * (to[k] - from[k]));
                            steps.add(new Step(place, middle, share * duration));
                            return box.contains(to);
                        },
                        work);
        Points middles = Points.of(
                box.dimension(),
                steps.stream().map(step -> step.middle().toArray()).toList());
        double[] divergences = middles.measure(work, block -> divergence(field, block));
        double[] logStretch = new double[places.size()];
        double[] volumes = new double[logStretch.length];
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            double growth = -divergences[i] * step.duration();
            double mean = growth == 0 ? 1 : Math.expm1(growth) / growth;
            volumes[step.place()] += Math.exp(logStretch[step.place()]) * mean * step.duration();
            logStretch[step.place()] += growth;
        }
        return volumes;
    }

    /** Returns how much of a straight step from within the box is taken before it meets a wall. */
    private static double shareInside(Box box, double[] from, double[] to) {
        return IntStream.range(0, from.length)
                .filter(k -> to[k] != from[k])
                .mapToDouble(k -> (Boxes.clamp(box, k, to[k]) - from[k]) / (to[k] - from[k]))
                .reduce(1, Math::min);
    }

    private static Points reversed(Points flow) {
        for (double[] component : flow.axes()) {
            Loops.scale(-1, component);
        }
        return flow;
    }

    private static double[] divergence(Dynamics field, Points block) {
        List<Jets> jets = field.jets(block);
        double[] sum = new double[block.size()];
        for (int k = 0; k < jets.size(); k++) {
            Loops.addScaled(1, jets.get(k).gradients().axis(k), sum);
        }
        return sum;
    }
}
