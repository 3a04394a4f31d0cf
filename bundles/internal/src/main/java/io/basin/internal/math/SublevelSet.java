package io.basin.internal.math;

import io.basin.api.Membership;
import java.util.BitSet;

/**
 * A region: the states in the cover where V is at most the level. V is above the level on the cover's boundary, walls
 * aside, so the cover cuts nothing off. It only tells this connected set from other wells of V.
 *
 * @param grid the cells
 * @param cover the cells that the connected set may reach
 * @param level the region's level
 * @param coreLevel the core's level, which is at most the region's
 */
public record SublevelSet(CellGrid grid, BitSet cover, double level, double coreLevel) {
    public SublevelSet {
        if (!(coreLevel <= level)) {
            throw new IllegalArgumentException(
                    "The core's level is " + coreLevel + ", and must be at most the region's, " + level + ".");
        }
    }

    /** Says whether a state may be in the region, without evaluating V. */
    public boolean mayHold(double[] state) {
        return grid.box().contains(state) && cover.get(grid.cellOf(state));
    }

    /** Says where a state lies, given V there. */
    public Membership locate(double[] state, double value) {
        if (!(value <= level && mayHold(state))) {
            return Membership.OUTSIDE;
        }
        return value <= coreLevel ? Membership.CORE : Membership.REGION;
    }
}
