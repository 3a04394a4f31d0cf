package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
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

    static double[] at(double[][] places, Dynamics field, Box box, Work work) {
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
        double[][] middles = PointSets.of(
                box.dimension(),
                steps.stream().map(step -> step.middle().toArray()).toList());
        double[] divergences = PointSets.map(middles, 1, work, block -> new double[][] {divergence(field, block)})[0];
        double[] logStretch = new double[PointSets.size(places)];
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

    private static double[][] reversed(double[][] flow) {
        for (double[] component : flow) {
            Loops.scale(-1, component);
        }
        return flow;
    }

    private static double[] divergence(Dynamics field, double[][] block) {
        double[][][] jets = field.jets(block);
        double[] sum = new double[PointSets.size(block)];
        for (int k = 0; k < jets.length; k++) {
            Loops.addScaled(1, jets[k][k], sum);
        }
        return sum;
    }
}
