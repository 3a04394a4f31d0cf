package io.basin.core.model;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * How much of a region is left at a scaled state, as {@link io.basin.api.Model#margin} defines it.
 *
 * @param set the region and its core
 * @param middle the state of the core at which V is least, which stands for rest
 */
public record Monitor(SublevelSet set, Vector middle) {
    private static final int STARTS = 2048;
    private static final int HALVINGS = 20;

    /** Finds V's least value by a compass search, from the best of some cells of the region. */
    public static Monitor of(SublevelSet set, Expansion function) {
        if (set.shape() instanceof RegionShape.Star star) {
            return new Monitor(set, star.centre());
        }
        RegionShape.Grid shape = (RegionShape.Grid) set.shape();
        int[] cells = shape.cover().stream().toArray();
        int[] some = Indices.spread(cells.length, STARTS);
        int d = shape.box().dimension();
        int side = shape.grid().cellsPerAxis();
        Points tried = Points.of(
                some.length,
                d,
                (i, k) -> shape.grid().coordinate(k, cells[some[i]] / (int) Math.pow(side, k) % side + 0.5));
        double[] best = Scaling.of(shape.box()).origin().toArray();
        for (int halvings = 0; halvings < HALVINGS && tried.size() > 0; ) {
            Points within = tried.select(Indices.where(tried.size(), inside(tried, shape)));
            double[] lowest = within.point(Indices.order(function.values(within))[0]);
            halvings += Arrays.equals(lowest, best) ? 1 : 0;
            best = lowest;
            double step = Math.scalb(1.0 / side, -halvings);
            tried = Points.of(
                    1 + 2 * d,
                    d,
                    (i, k) -> lowest[k]
                            + (i == 1 + 2 * k ? step : i == 2 + 2 * k ? -step : 0)
                                    * shape.box().width(k));
        }
        return new Monitor(set, Vector.of(best));
    }

    private static IntPredicate inside(Points states, RegionShape shape) {
        return i -> shape.mayHold(states.point(i));
    }

    /** Returns V's way from the core's level to the region's, which is above 0. */
    public double depth() {
        return Math.max(set.level() - set.coreLevel(), Double.MIN_NORMAL);
    }

    /** Returns the margin, given V at the state. */
    public double margin(double[] state, double value, Expansion function) {
        Box box = set.shape().box();
        double least = 1;
        for (int k = 0; k < state.length; k++) {
            double wall = (state[k] > middle.get(k) ? box.upper() : box.lower()).get(k);
            least = Math.min(least, state[k] == middle.get(k) ? 1 : 2 * (wall - state[k]) / (wall - middle.get(k)));
        }
        if (!(least > 0)) {
            return Double.isFinite(least) ? least : -1;
        }
        double highest = set.shape() instanceof RegionShape.Star star
                ? star.levels(Points.single(state), new double[] {value}, function, Work.serial())[0]
                : value;
        return Math.min(set.shape().mayHold(state) ? least : 0, (set.level() - highest) / depth());
    }
}
