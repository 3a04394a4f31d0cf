package io.basin.core.dynamics;

import io.basin.api.spi.Work;
import io.basin.core.data.Field;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Motion;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.StateSpace;
import java.util.Arrays;
import java.util.List;

/** Compares the basins of some equilibria by simulation, which costs far less than a region of each. */
public final class Catchments {
    private static final int STARTS = 1024;
    private static final int MOST_STEPS = 600;
    private static final double STRIDE = 0.25;

    /** A trajectory belongs to an equilibrium once it is this share of the way from there to the next one. */
    private static final double CAUGHT = 0.1;

    private Catchments() {}

    /** Returns the equilibria by how many evenly spread states come to each, through known and allowed states. Equals keep their order. */
    public static List<RestPoint> largestFirst(List<RestPoint> rests, Field field, Work work) {
        if (rests.size() < 2) {
            return rests;
        }
        StateSpace space = field.data().space();
        List<double[]> places =
                rests.stream().map(rest -> rest.state().toArray()).toList();
        double[] radii = places.stream()
                .mapToDouble(place -> CAUGHT
                        * places.stream()
                                .mapToDouble(other -> space.distance(place, other))
                                .filter(gap -> gap > 0)
                                .min()
                                .orElse(1))
                .toArray();
        Motion motion = field.dynamics().motion(field.dynamics().forSimulation(), space.box(), STRIDE);
        double[] losses = new double[rests.size()];
        Sobol.in(space.box(), STARTS)
                .inBlocks(Points.BLOCK, work, block -> {
                    double[] caught = new double[rests.size()];
                    motion.follow(
                            block,
                            MOST_STEPS,
                            (i, from, to, duration) -> {
                                int[] near = Indices.where(
                                        caught.length,
                                        r -> space.distance(to, places.get(r))
                                                < radii[r] + rests.get(r).radius());
                                Arrays.stream(near).forEach(r -> caught[r]++);
                                return near.length == 0
                                        && space.box().contains(to)
                                        && field.data().support().covers(to)
                                        && field.dynamics().limits().holdAt(to);
                            },
                            work);
                    return caught;
                })
                .forEach(caught -> Loops.addScaled(-1, caught, losses));
        return Arrays.stream(Indices.order(losses)).mapToObj(rests::get).toList();
    }
}
