package io.basin.core.claim;

import io.basin.api.Membership;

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
    public Membership locate(double[] state, double value) {
        if (!(value <= level && shape.mayHold(state))) {
            return Membership.OUTSIDE;
        }
        return value <= coreLevel ? Membership.CORE : Membership.REGION;
    }
}
