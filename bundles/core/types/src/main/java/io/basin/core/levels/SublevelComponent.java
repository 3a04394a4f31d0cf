package io.basin.core.levels;

import io.basin.core.claim.RegionShape;
import io.basin.core.numerics.Points;

/**
 * Tells the component of a sublevel set of V that holds rest from its other components, by the lowest level at which the
 * region holds each state. It is immutable.
 */
public sealed interface SublevelComponent permits ConnectedSublevelSet, StarShapedComponent {
    /** Returns the level of a state at which V has this value. */
    double level(double[] point, double value);

    /** The same for many states of the box. */
    double[] levels(Points points, double[] values);

    /** Returns a level that is below {@link #level} if this value shows that the component may reach the state sooner than was thought. */
    default double soonest(double[] point, double value, double level) {
        return level;
    }

    RegionShape shape(double level);
}
