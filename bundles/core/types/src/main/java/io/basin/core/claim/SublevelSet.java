package io.basin.core.claim;

import io.basin.api.Membership;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A region: the states within a shape where V is at most the level. The shape cuts nothing off this connected set.
 *
 * @param shape which well of V it is
 * @param level the region's level
 * @param coreLevel the core's level, which is at most the region's
 */
public record SublevelSet(RegionShape shape, double level, double coreLevel) {
    public SublevelSet {
        if (!(coreLevel <= level)) {
            throw new IllegalArgumentException(
                    "The core's level is " + coreLevel + ", and must be at most the region's, " + level + ".");
        }
    }

    /** Says where a state lies, given V there. */
    public Membership locate(double[] state, double value, Expansion function) {
        boolean inside = value <= level
                && shape.mayHold(state)
                && (shape instanceof RegionShape.Grid
                        || shape.levels(Points.single(state), new double[] {value}, function, Work.serial())[0]
                                <= level);
        return !inside ? Membership.OUTSIDE : value <= coreLevel ? Membership.CORE : Membership.REGION;
    }

    /** The same for many states. */
    public List<Membership> locate(Points states, double[] values, Expansion function, Work work) {
        int[] low = Indices.where(values.length, i -> values[i] <= level && shape.mayHold(states.point(i)));
        double[] levels = shape.levels(states.select(low), Indices.select(values, low), function, work);
        List<Membership> found = new ArrayList<>(Collections.nCopies(values.length, Membership.OUTSIDE));
        for (int j : Indices.where(low.length, at -> levels[at] <= level)) {
            found.set(low[j], values[low[j]] <= coreLevel ? Membership.CORE : Membership.REGION);
        }
        return found;
    }
}
